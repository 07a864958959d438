// Drives every truck route, and looks for an asset that can take its place. A pickup truck is driven
// backwards from the horizon, which makes it a delivery truck.
#include "proof/routing/outline.hpp"

namespace echelon::proof {
namespace {

class TruckSearch {
 public:
  TruckSearch(const Outline& outline, int stream, int depot)
      : outline_(outline), facts_(outline.facts), stream_(stream), depot_(facts_.depot(depot)) {
    const auto step = [&](const auto& table, int from, int to) {
      return road(table, facts_.satellite(from), facts_.satellite(to));
    };
    for (int at = 0; at < facts_.satellite_count; ++at) {
      std::vector<Ticks> start(facts_.satellite_count, never);
      start[at] = 0;
      least_time_.push_back(shortest(start, [&](int from, int to) {
        return step(facts_.time, from, to) + facts_.vertices[facts_.satellite(to)].service;
      }));
      least_home_.push_back(road(facts_.cost, facts_.satellite(at), depot_));
      useful_.push_back(useful_times(facts_.satellite(at)));
    }
    least_home_ = shortest(least_home_, [&](int to, int from) { return step(facts_.cost, from, to); });
  }

  // Tries the route so far, and all that go on from it. `needs` has the times that an asset must match.
  void drive(int at, Ticks cost, Ticks time, std::vector<Ticks> needs) {
    if (at != depot_ && time + road(facts_.time, at, depot_) <= facts_.horizon) {
      require(is_covered(cost + road(facts_.cost, at, depot_), needs), "the catalog lacks the truck route {}",
              name());
    }
    std::vector<std::pair<int, Ticks>> moves;
    std::vector<Ticks> best_needs = needs;
    Ticks least_cost = never;
    for (int next = 0; next < facts_.satellite_count; ++next) {
      if (std::ranges::count(route_, next) > 0) continue;
      if (at != depot_) best_needs[next] = need(next, time + least_time_[route_.back()][next]);
      const int to = facts_.satellite(next);
      const Ticks ready = time + road(facts_.time, at, to) + facts_.vertices[to].service;
      if (ready > facts_.horizon || least_home_[next] == never) continue;
      moves.emplace_back(next, ready);
      least_cost = std::min(least_cost, cost + road(facts_.cost, at, to) + least_home_[next]);
    }
    if (moves.empty() || (at != depot_ && is_covered(least_cost, best_needs))) return;
    for (const auto& [next, ready] : moves) {
      route_.push_back(next);
      needs[next] = need(next, ready);
      drive(facts_.satellite(next), cost + road(facts_.cost, at, facts_.satellite(next)), ready, needs);
      needs[next] = never;
      route_.pop_back();
    }
  }

 private:
  [[nodiscard]] bool is_pickup() const { return outline_.streams[stream_].role == pickup; }

  [[nodiscard]] Ticks road(const std::vector<std::vector<Ticks>>& table, int from, int to) const {
    return is_pickup() ? table[to][from] : table[from][to];
  }

  // To be ready before the first time gains nothing, and no van can wait beyond the second. A van leaves in
  // time for its first customer, and for one of the stream. It drives home straight after its last service.
  [[nodiscard]] std::pair<Ticks, Ticks> useful_times(int home) const {
    std::pair<Ticks, Ticks> useful(is_pickup() ? facts_.horizon : 0, -1);
    Ticks last_served = is_pickup() ? never : -1;
    for (int customer = 0; customer < facts_.customer_count; ++customer) {
      const Facts::Vertex& vertex = facts_.vertices[customer];
      const Ticks start = std::min(vertex.close, facts_.horizon - vertex.service);
      if (outline_.streams[stream_].serves[customer]) last_served = std::max(last_served, start);
      const Ticks drive = road(facts_.time, home, customer);
      if (drive == never) continue;
      const Ticks spare = facts_.horizon - vertex.service - drive;
      if (is_pickup()) useful.first = std::min(useful.first, spare - vertex.close);
      useful.second = std::max(useful.second, is_pickup() ? spare - vertex.open : start - drive);
    }
    return {useful.first, std::min(useful.second, last_served)};
  }

  [[nodiscard]] Ticks need(int satellite, Ticks ready) const {
    const auto [first, last] = useful_[satellite];
    return ready > last ? never : std::max(ready, first) - (is_pickup() ? facts_.horizon : 0);
  }

  [[nodiscard]] bool is_covered(Ticks cost, const std::vector<Ticks>& needs) const {
    return std::ranges::min(needs) == never || std::ranges::any_of(outline_.assets, [&](const Asset& asset) {
             return asset.stream == stream_ && asset.cost <= cost &&
                    std::ranges::equal(asset.times, needs, std::less_equal<>());
           });
  }

  [[nodiscard]] std::string name() const {
    std::string stops;
    for (const int satellite : route_)
      stops.insert(is_pickup() ? 0 : stops.size(), " " + facts_.instance.satellites[satellite].id);
    return facts_.instance.depots[depot_ - facts_.depot(0)].id + stops;
  }

  const Outline& outline_;
  const Facts& facts_;
  int stream_;
  int depot_;
  std::vector<std::vector<Ticks>> least_time_;  // between satellites, until the service is done
  std::vector<Ticks> least_home_;               // by satellite: the cost of getting back to the depot
  std::vector<std::pair<Ticks, Ticks>> useful_;
  std::vector<int> route_;
};

}  // namespace

void check_catalog(const Outline& outline) {
  const Facts& facts = outline.facts;
  for (int stream = 0; stream < size_of(outline.streams); ++stream) {
    for (int depot = 0; depot < facts.depot_count; ++depot) {
      if (outline.streams[stream].depot.value_or(depot) != depot) continue;
      TruckSearch(outline, stream, depot)
          .drive(facts.depot(depot), facts.instance.trucks.fixed_cost.ticks(), 0,
                 std::vector(facts.satellite_count, never));
    }
  }
}

}  // namespace echelon::proof
