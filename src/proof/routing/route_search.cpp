#include "proof/routing/route_search.hpp"

#include <deque>
#include <utility>

namespace echelon::proof {
namespace {

// Above any price, and safe to add to one.
constexpr Price impossible = Price{1} << 125;

// Each keeps the memory within about 2 GB.
constexpr std::size_t max_tails = 3'000'000;
constexpr std::size_t max_routes = 10'000'000;

// The end of a route, from one customer on.
struct Tail {
  const Tail* rest = nullptr;
  int customer = -1;
  Ticks latest = 0;  // start of its service
  ByRole<Ticks> freight = {};
  Wide peak = 0;  // of the load
  ByRole<int> units = {};
  int band = 0;     // the highest delivery band that the route can still have
  Price fixed = 0;  // all but the charges for units, and those of the delivery band for visits
  Price price = 0;  // with those for visits at `band`
  std::vector<int> remembered = {};
  std::vector<std::uint8_t> sums = {};  // by penalty
};

// The routes from one satellite that are back by a time, and pay for their pickups in one band.
class Search {
 public:
  Search(const RouteQuery& query, int pickup_band)
      : query_(query),
        pickups_(tariffs_[pickup].bands[pickup_band]),
        first_pickup_level_(pickup_band == 0 ? 0 : tariffs_[pickup].bands[pickup_band - 1].top + 1),
        arcs_into_(count_ + 1) {
    least_time_.assign(facts_.time[home_].begin(), facts_.time[home_].begin() + count_);
    least_time_ = shortest(least_time_, [&](int from, int to) { return lead(from, to); });
    for (int to = -1; to < count_; ++to) {
      for (int from = 0; from < count_; ++from) {
        if (const Price price = arc_price(from, to); price < impossible && can_precede(from, to))
          arcs_into_[to + 1].emplace_back(from, price + pickups_.visits[from]);
      }
      if (to < 0) continue;
      const int band = band_by(facts_.vertices[to].close - least_time_[to]);
      cheapest_visit_.push_back(band < 0 ? impossible : deliveries_.bands[band].visits[to]);
      starts_.push_back(arc_price(-1, to));
    }
    bound_heads();
    end_.latest = -outline_.levels[pickup][query.satellite][first_pickup_level_];
    end_.band = size_of(deliveries_.bands) - 1;
    end_.sums.resize(prices_.penalties.size());
  }

  // Settles tails by falling start, and returns the first route that is below the limit.
  std::optional<std::vector<int>> find(const Memory& memory) {
    std::vector<std::vector<std::uint8_t>> kept_sums(count_, std::vector<std::uint8_t>(end_.sums.size()));
    for (int index = 0; index < size_of(prices_.penalties); ++index) {
      const std::vector<int>& kept_at = prices_.penalties[index].counter->memory;
      for (int at = 0; at < count_; ++at) kept_sums[at][index] = kept_at.empty() ? 1 : 0;
      for (const int at : kept_at) kept_sums[at][index] = 1;
    }
    const auto is_earlier = [](const Tail& a, const Tail& b) {
      return a.latest != b.latest ? a.latest < b.latest : a.price > b.price;
    };
    std::vector<Tail> waiting;
    std::vector<std::deque<Tail>> settled(count_);
    std::size_t settled_count = 0;
    for (const Tail* tail = &end_; tail != nullptr;) {
      extend(*tail, [&](Tail longer) {
        const int at = longer.customer;
        std::erase_if(longer.remembered,
                      [&](int other) { return other != at && size(other) > 0 && !memory[at][other]; });
        for (int index = 0; index < size_of(longer.sums); ++index) longer.sums[index] *= kept_sums[at][index];
        waiting.push_back(std::move(longer));
        std::ranges::push_heap(waiting, is_earlier);
      });
      require(++settled_count + waiting.size() < max_tails,
              "the search takes more memory than this verifier allows");
      for (tail = nullptr; tail == nullptr && !waiting.empty(); waiting.pop_back()) {
        std::ranges::pop_heap(waiting, is_earlier);
        std::deque<Tail>& rivals = settled[waiting.back().customer];
        if (std::ranges::none_of(rivals, [&](const Tail& rival) { return dominates(rival, waiting.back()); }))
          tail = &rivals.emplace_back(std::move(waiting.back()));
      }
      if (tail != nullptr && finished_price(*tail) < query_.limit) return stops_of(*tail);
    }
    return std::nullopt;
  }

  // Depth first, and forgets nothing.
  void list(Pool& pool) const { list(end_, pool); }

  [[nodiscard]] Route route_of(std::vector<int> stops) const {
    Route route{query_.satellite, {}, {}, facts_.instance.vans.fixed_cost.ticks(), std::move(stops)};
    int from = home_;
    for (const int stop : route.stops) {
      route.cost += facts_.cost[std::exchange(from, stop)][stop];
      for (const Role role : roles) route.units[role] += outline_.units[stop][role];
    }
    route.cost += facts_.cost[from][home_];
    return route;
  }

 private:
  [[nodiscard]] int vertex(int stop) const { return stop < 0 ? home_ : stop; }
  [[nodiscard]] int size(int stop) const {
    return outline_.units[stop][delivery] + outline_.units[stop][pickup];
  }
  [[nodiscard]] Ticks lead(int from, int to) const {
    return facts_.vertices[from].service + facts_.time[from][vertex(to)];
  }

  [[nodiscard]] int band_by(Ticks departure) const {
    const int level = outline_.level_by(delivery, query_.satellite, departure);
    return level < 0 ? -1 : deliveries_.band_of[level];
  }

  [[nodiscard]] bool can_precede(int from, int to) const {
    const Ticks arrival = outline_.levels[delivery][query_.satellite].front() + least_time_[from];
    const Ticks start = std::max(facts_.vertices[from].open, arrival);
    return start <= facts_.vertices[from].close &&
           start + lead(from, to) <= facts_.vertices[vertex(to)].close;
  }

  [[nodiscard]] Price arc_price(int from, int to) const {
    const Ticks cost = facts_.cost[vertex(from)][vertex(to)];
    const Ticks van = facts_.instance.vans.fixed_cost.ticks();
    const auto bars = [&](const Ban& ban) { return ban.bars(query_.satellite, from, to); };
    if (cost == never || cost + van > query_.budget || std::ranges::any_of(query_.bans, bars))
      return impossible;
    if (from < 0) return prices_.cost_weight * (van + cost) + prices_.vans[query_.satellite];
    return prices_.cost_weight * cost + (to < 0 ? 0 : prices_.arcs[from][to]);
  }

  // heads_[room][c] + credit_ is at most the price of any way from the satellite to the arrival at c, through
  // customers whose sizes add up to `room` or less. Those of size zero are visited once at most, so what they
  // can gain is credited once, and no cycle among them is negative.
  void bound_heads() {
    std::vector<Price> gain(count_);
    std::vector<std::vector<std::pair<int, Price>>> arcs(count_);
    for (int to = 0; to < count_; ++to) {
      for (const auto& [from, price] : arcs_into_[to + 1]) {
        if (cheapest_visit_[from] == impossible) continue;
        arcs[to].emplace_back(from, price + cheapest_visit_[from]);
        if (size(from) == 0) gain[from] = std::min(gain[from], arcs[to].back().second);
      }
    }
    for (const Price price : gain) credit_ += price;
    const bool has_weightless = std::ranges::count(outline_.units, ByRole<int>()) > 0;
    for (int room = 0; room <= (facts_.total[pickup] > 0 ? 2 : 1) * outline_.van_units; ++room) {
      std::vector<Price>& heads = heads_.emplace_back(starts_);
      for (std::vector<Price> before; before != heads; before = has_weightless ? before : heads) {
        before = heads;
        for (int to = 0; to < count_; ++to) {
          for (const auto& [from, price] : arcs[to]) {
            if (size(from) > room || heads_[room - size(from)][from] == impossible) continue;
            heads[to] = std::min(heads[to], heads_[room - size(from)][from] + price - gain[from]);
          }
        }
      }
    }
  }

  [[nodiscard]] Price price_in(int band, const Tail& tail) const {
    if (band == tail.band) return tail.price;
    Price price = tail.fixed;
    for (const Tail* stop = &tail; stop->customer >= 0; stop = stop->rest)
      price += deliveries_.bands[band].visits[stop->customer];
    return price;
  }

  [[nodiscard]] Price unit_charges(int band, const Tail& tail) const {
    return deliveries_.bands[band].by_units[tail.units[delivery]] + pickups_.by_units[tail.units[pickup]];
  }

  [[nodiscard]] Price finished_price(const Tail& tail) const {
    const int band = band_by(tail.latest - facts_.time[home_][tail.customer]);
    return band < 0 ? impossible : starts_[tail.customer] + price_in(band, tail) + unit_charges(band, tail);
  }

  // Hands on each tail with one more customer that may still become a route below the limit.
  template <class Use>
  void extend(const Tail& rest, Use use) const {
    const int room = size_of(heads_) - 1 - rest.units[delivery] - rest.units[pickup];
    const Price allowance = query_.limit - credit_ - unit_charges(rest.band, rest);
    for (const auto& [at, arc] : arcs_into_[rest.customer + 1]) {
      if (size(at) > room) continue;
      const Price head = heads_[room - size(at)][at];
      if (head == impossible || head + cheapest_visit_[at] + arc + rest.price >= allowance) continue;
      const Facts::Vertex& stop = facts_.vertices[at];
      Tail tail{&rest, at, std::min(stop.close, rest.latest - lead(at, rest.customer))};
      for (const Role role : roles) {
        tail.freight[role] = rest.freight[role] + stop.freight[role];
        tail.units[role] = rest.units[role] + outline_.units[at][role];
      }
      tail.peak = std::max<Wide>(tail.freight[delivery], rest.peak + stop.freight[pickup]);
      const std::optional<Load>& capacity = facts_.instance.vans.capacity;
      if (tail.latest < stop.open || std::ranges::max(tail.freight) > facts_.vanload ||
          (capacity && tail.peak > capacity->ticks()) || std::ranges::count(rest.remembered, at) > 0)
        continue;
      tail.band = std::min(rest.band, band_by(tail.latest - least_time_[at]));
      if (tail.band < 0) continue;
      Price step = arc;
      for (const auto& [index, share] : prices_.shares[at]) {
        if (rest.sums[index] + share >= prices_.penalties[index].counter->whole)
          step += prices_.penalties[index].price;
      }
      tail.fixed = rest.fixed + step;
      tail.price = price_in(tail.band, rest) + step + deliveries_.bands[tail.band].visits[at];
      if (head + credit_ + tail.price + unit_charges(tail.band, tail) >= query_.limit) continue;
      tail.remembered = rest.remembered;
      tail.remembered.push_back(at);
      tail.sums = rest.sums;
      for (const auto& [index, share] : prices_.shares[at])
        tail.sums[index] = (tail.sums[index] + share) % prices_.penalties[index].counter->whole;
      use(std::move(tail));
    }
  }

  // A sum that is further on may cost one penalty more.
  [[nodiscard]] bool dominates(const Tail& better, const Tail& worse) const {
    if (better.price > worse.price || better.latest < worse.latest || better.band < worse.band ||
        better.peak > worse.peak)
      return false;
    for (const Role role : roles) {
      if (better.freight[role] > worse.freight[role] || better.units[role] > worse.units[role]) return false;
    }
    for (const int customer : better.remembered) {
      if (std::ranges::count(worse.remembered, customer) == 0) return false;
    }
    Price risk = 0;
    for (int index = 0; index < size_of(better.sums); ++index) {
      if (better.sums[index] > worse.sums[index] &&
          better.price + (risk += prices_.penalties[index].price) > worse.price)
        return false;
    }
    for (int band = 0; band <= worse.band; ++band) {
      if (price_in(band, better) + risk > price_in(band, worse)) return false;
    }
    return true;
  }

  [[nodiscard]] static std::vector<int> stops_of(const Tail& tail) {
    std::vector<int> stops;
    for (const Tail* stop = &tail; stop->customer >= 0; stop = stop->rest) stops.push_back(stop->customer);
    return stops;
  }

  void list(const Tail& rest, Pool& pool) const {
    extend(rest, [&](const Tail& tail) {
      list(tail, pool);
      if (finished_price(tail) >= query_.limit) return;
      Route route = route_of(stops_of(tail));
      for (const ByRole<int>& levels : outline_.best_levels(query_.satellite, route.stops)) {
        route.levels = levels;
        if (levels[pickup] >= first_pickup_level_ && levels[pickup] <= pickups_.top)
          pool.push_back(std::make_shared<Route>(route));
      }
      require(pool.size() < max_routes, "the routes take more memory than this verifier allows");
    });
  }

  const RouteQuery& query_;
  const Outline& outline_ = query_.outline;
  const Facts& facts_ = outline_.facts;
  const Prices& prices_ = query_.prices;
  const int count_ = facts_.customer_count;
  const int home_ = facts_.satellite(query_.satellite);
  const ByRole<Prices::Tariff>& tariffs_ = prices_.tariffs[query_.satellite];
  const Prices::Tariff& deliveries_ = tariffs_[delivery];
  const Prices::Band& pickups_;
  const int first_pickup_level_;

  std::vector<std::vector<std::pair<int, Price>>> arcs_into_;  // the satellite, then each customer
  std::vector<Price> starts_;                                  // by first customer
  std::vector<Ticks> least_time_;                              // by customer, from the satellite
  std::vector<Price> cheapest_visit_;                          // by customer
  std::vector<std::vector<Price>> heads_;
  Price credit_ = 0;
  Tail end_;
};

// Returns whether the stops have a cycle, which the memory then rules out.
bool learn_cycles(const std::vector<int>& stops, Memory& memory) {
  bool has_cycle = false;
  for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
    const auto again = std::find(stop + 1, stops.end(), *stop);
    has_cycle = has_cycle || again != stops.end();
    for (auto between = stop; again != stops.end() && between != again; ++between)
      memory[*between][*stop] = true;
  }
  return has_cycle;
}

int pickup_bands(const RouteQuery& query) {
  return query.outline.top(delivery, query.satellite) < 0
             ? 0
             : size_of(query.prices.tariffs[query.satellite][pickup].bands);
}

}  // namespace

bool Ban::bars(int satellite, int from, int to) const {
  if (subject == Subject::service) return to == second && (satellite == first) != holds;
  return subject == Subject::arc &&
         (holds ? (from == first) != (to == second) : from == first && to == second);
}

bool Ban::bars(const Route& route) const {
  if (subject == Subject::pair) {
    const bool has_first = std::ranges::count(route.stops, first) > 0;
    const bool has_second = std::ranges::count(route.stops, second) > 0;
    return holds ? has_first != has_second : has_first && has_second;
  }
  int from = -1;
  const auto bars_arc = [&](int to) { return bars(route.satellite, std::exchange(from, to), to); };
  return std::ranges::any_of(route.stops, bars_arc) || bars_arc(-1);
}

std::optional<Route> find_route(const RouteQuery& query, Memory& memory) {
  for (int band = 0; band < pickup_bands(query); ++band) {
    Search search(query, band);
    while (const std::optional<std::vector<int>> stops = search.find(memory)) {
      if (!learn_cycles(*stops, memory)) return search.route_of(*stops);
    }
  }
  return std::nullopt;
}

void list_routes(const RouteQuery& query, Pool& pool) {
  for (int band = 0; band < pickup_bands(query); ++band) Search(query, band).list(pool);
}

}  // namespace echelon::proof
