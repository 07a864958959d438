#include "locationrouting/bottom_up/local_search.hpp"

#include <algorithm>
#include <initializer_list>
#include <span>
#include <utility>

namespace echelon::locationrouting {
namespace {

// Or-opt moves up to this many customers in a row.
constexpr int max_chain = 3;

constexpr int work_per_move = 40;
constexpr int work_per_stop = 6;

using Stops = std::span<const int>;
using Pieces = std::initializer_list<Stops>;

class LocalSearch {
 public:
  LocalSearch(const Network& network, std::vector<VanRoute>& history, WorkClock& clock)
      : network_(network), history_(history), clock_(clock) {}

  // Each makes at most one move, and says whether it did.
  bool improve(VanRoute& route) { return two_opt(route) || or_opt(route); }
  bool improve(VanRoute& first, VanRoute& second) {
    if (first.customers.empty() || second.customers.empty()) return false;
    return two_opt_star(first, second) || relocate(first, second) || relocate(second, first) ||
           exchange(first, second);
  }

 private:
  bool two_opt(VanRoute& route) {
    const Stops stops = route.customers;
    const std::vector<int> reversed(stops.rbegin(), stops.rend());
    for (int begin = 0; begin < size_of(stops); ++begin) {
      for (int end = begin + 2; end <= size_of(stops); ++end) {
        const Stops backwards = Stops(reversed).subspan(size_of(stops) - end, end - begin);
        if (try_move(route, {stops.first(begin), backwards, stops.subspan(end)})) return true;
      }
    }
    return false;
  }

  // Moving a chain forwards or backwards swaps it with the stretch next to it.
  bool or_opt(VanRoute& route) {
    const Stops stops = route.customers;
    for (int begin = 0; begin < size_of(stops); ++begin) {
      for (int middle = begin + 1; middle < size_of(stops); ++middle) {
        for (int end = middle + 1; end <= size_of(stops); ++end) {
          if (std::min(middle - begin, end - middle) > max_chain) break;
          if (try_move(route, {stops.first(begin), stops.subspan(middle, end - middle),
                               stops.subspan(begin, middle - begin), stops.subspan(end)}))
            return true;
        }
      }
    }
    return false;
  }

  bool two_opt_star(VanRoute& first, VanRoute& second) {
    const Stops one = first.customers;
    const Stops other = second.customers;
    for (int cut = 0; cut <= size_of(one); ++cut) {
      for (int place = 0; place <= size_of(other); ++place) {
        if (try_move(first, {one.first(cut), other.subspan(place)}, second,
                     {other.first(place), one.subspan(cut)}))
          return true;
      }
    }
    return false;
  }

  bool relocate(VanRoute& from, VanRoute& to) {
    const Stops one = from.customers;
    const Stops other = to.customers;
    for (int stop = 0; stop < size_of(one); ++stop) {
      for (int place = 0; place <= size_of(other); ++place) {
        if (try_move(from, {one.first(stop), one.subspan(stop + 1)}, to,
                     {other.first(place), one.subspan(stop, 1), other.subspan(place)}))
          return true;
      }
    }
    return false;
  }

  bool exchange(VanRoute& first, VanRoute& second) {
    const Stops one = first.customers;
    const Stops other = second.customers;
    for (int stop = 0; stop < size_of(one); ++stop) {
      for (int place = 0; place < size_of(other); ++place) {
        if (try_move(first, {one.first(stop), other.subspan(place, 1), one.subspan(stop + 1)}, second,
                     {other.first(place), one.subspan(stop, 1), other.subspan(place + 1)}))
          return true;
      }
    }
    return false;
  }

  bool try_move(VanRoute& route, Pieces pieces) {
    if (!assemble(first_trial_, route.satellite, pieces) || cost(first_trial_) >= cost(route)) return false;
    adopt(route, first_trial_);
    return true;
  }

  bool try_move(VanRoute& first, Pieces first_pieces, VanRoute& second, Pieces second_pieces) {
    if (!assemble(first_trial_, first.satellite, first_pieces) ||
        !assemble(second_trial_, second.satellite, second_pieces) ||
        cost(first_trial_) + cost(second_trial_) >= cost(first) + cost(second))
      return false;
    adopt(first, first_trial_);
    adopt(second, second_trial_);
    return true;
  }

  // Says whether the result is feasible.
  bool assemble(VanRoute& trial, int satellite, Pieces pieces) {
    trial.satellite = satellite;
    trial.customers.clear();
    for (const Stops piece : pieces)
      trial.customers.insert(trial.customers.end(), piece.begin(), piece.end());
    clock_.tick(work_per_move + work_per_stop * size_of(trial.customers));
    clock_.throw_if_expired();
    return trial.customers.empty() || is_feasible(network_, trial);
  }

  [[nodiscard]] Cost cost(const VanRoute& route) const {
    return route.customers.empty() ? Cost() : cost_of(network_, route);
  }

  void adopt(VanRoute& route, const VanRoute& trial) {
    route = trial;
    if (!route.customers.empty()) history_.push_back(route);
  }

  const Network& network_;
  std::vector<VanRoute>& history_;
  WorkClock& clock_;
  VanRoute first_trial_;
  VanRoute second_trial_;
};

}  // namespace

std::vector<VanRoute> improve_routes(const Network& network, std::vector<VanRoute> routes,
                                     std::vector<VanRoute>& history, WorkClock& clock) {
  LocalSearch search(network, history, clock);
  for (bool has_moved = true; has_moved;) {
    has_moved = false;
    for (int first = 0; first < size_of(routes); ++first) {
      while (search.improve(routes[first])) has_moved = true;
      for (int second = first + 1; second < size_of(routes); ++second) {
        while (search.improve(routes[first], routes[second])) has_moved = true;
      }
    }
    std::erase_if(routes, [](const VanRoute& route) { return route.customers.empty(); });
  }
  return routes;
}

}  // namespace echelon::locationrouting
