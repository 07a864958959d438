#include "proof/routing/route_search.hpp"

#include <deque>
#include <utility>

#include "proof/routing/graph.hpp"

namespace echelon::proof {
namespace {

// Each keeps the memory within about 2 GB.
constexpr std::size_t max_tails = 2'000'000;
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

bool is_earlier(const Tail& a, const Tail& b) {
  return a.latest != b.latest ? a.latest < b.latest : a.price > b.price;
}

class Search {
 public:
  Search(const RouteQuery& query, Graph graph, const Memory& memory)
      : query_(query), graph_(std::move(graph)), memory_(memory), arcs_into_(count_ + 1), settled_(count_) {
    for (int to = -1; to < count_; ++to) {
      for (int from = 0; from < count_; ++from) {
        if (const Price price = graph_.arc(from, to).price; price < impossible)
          arcs_into_[to + 1].emplace_back(from, price);
      }
    }
    bound_heads();
    end_.latest = graph_.latest_return;
    end_.band = size_of(bands_) - 1;
    end_.sums.resize(prices_.penalties.size());
    kept_sums_.assign(count_, end_.sums);
    for (int index = 0; index < size_of(prices_.penalties); ++index) {
      const std::vector<int>& kept_at = prices_.penalties[index].counter->memory;
      for (int at = 0; at < count_; ++at) kept_sums_[at][index] = kept_at.empty() ? 1 : 0;
      for (const int at : kept_at) kept_sums_[at][index] = 1;
    }
    queue_extensions(end_);
  }

  // Returns the first route that is below the limit.
  std::optional<std::vector<int>> find() {
    const Tail* const tail =
        settle_until([&](const Tail& last) { return finished_price(last) < query_.limit; });
    return tail != nullptr ? std::optional(stops_of(*tail)) : std::nullopt;
  }

  // Depth first, and forgets nothing.
  void list(Pool& pool) { list(end_, pool); }

  [[nodiscard]] Route route_of(std::vector<int> stops) const {
    Route route{query_.satellite, {}, {}, facts_.instance.vans.fixed_cost.ticks(), std::move(stops)};
    const int home = facts_.satellite(query_.satellite);
    int from = home;
    for (const int stop : route.stops) {
      route.cost += facts_.cost[std::exchange(from, stop)][stop];
      for (const Role role : roles) route.units[role] += outline_.units[stop][role];
    }
    route.cost += facts_.cost[from][home];
    return route;
  }

 private:
  [[nodiscard]] int size(int stop) const {
    return outline_.units[stop][delivery] + outline_.units[stop][pickup];
  }

  void queue_extensions(const Tail& rest) {
    extend(rest, [&](Tail tail) {
      const int at = tail.customer;
      std::erase_if(tail.remembered,
                    [&](int other) { return other != at && size(other) > 0 && !memory_[at][other]; });
      for (int index = 0; index < size_of(tail.sums); ++index) tail.sums[index] *= kept_sums_[at][index];
      waiting_.push_back(std::move(tail));
      std::ranges::push_heap(waiting_, is_earlier);
    });
    require(tails_.size() + waiting_.size() < max_tails,
            "the search takes more memory than this verifier allows");
  }

  // Takes the waiting tail that can start last. Returns null if that is dropped.
  const Tail* settle_next() {
    std::ranges::pop_heap(waiting_, is_earlier);
    Tail next = std::move(waiting_.back());
    waiting_.pop_back();
    std::vector<const Tail*>& rivals = settled_[next.customer];
    const auto dearer = std::ranges::upper_bound(rivals, next.price, {}, &Tail::price);
    if (lacks_head(next) ||
        std::any_of(rivals.begin(), dearer, [&](const Tail* rival) { return dominates(*rival, next); }))
      return nullptr;
    const Tail* const tail = *rivals.insert(dearer, &tails_.emplace_back(std::move(next)));
    queue_extensions(*tail);
    return tail;
  }

  // The mirror keeps pace until the two have met.
  template <class IsWanted>
  const Tail* settle_until(IsWanted is_wanted) {
    while (!waiting_.empty()) {
      if (size_of(tails_) > query_.patience && mirror().tails_.size() < tails_.size() &&
          !knows_heads(waiting_.front())) {
        mirror_->settle_next();
      } else if (const Tail* const tail = settle_next(); tail != nullptr && is_wanted(*tail)) {
        return tail;
      }
    }
    return nullptr;
  }

  // heads_[room][c] + credit_ is at most the price of any way from the satellite to the arrival at c, through
  // customers whose sizes add up to `room` or less. Those of size zero are visited once at most, so what they
  // can gain is credited once, and no cycle among them is negative.
  void bound_heads() {
    std::vector<Price> gain(count_);
    std::vector<Price> starts;
    std::vector<std::vector<std::pair<int, Price>>> arcs(count_);
    for (int to = 0; to < count_; ++to) {
      starts.push_back(graph_.arc(-1, to).price);
      for (const auto& [from, price] : arcs_into_[to + 1]) {
        arcs[to].emplace_back(from, price + graph_.cheapest_visit[from]);
        if (size(from) == 0) gain[from] = std::min(gain[from], arcs[to].back().second);
      }
    }
    for (const Price price : gain) credit_ += price;
    const bool has_weightless = std::ranges::count(outline_.units, ByRole<int>()) > 0;
    for (int room = 0; room <= (facts_.total[pickup] > 0 ? 2 : 1) * outline_.van_units; ++room) {
      std::vector<Price>& heads = heads_.emplace_back(starts);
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

  // Its tails are our heads.
  Search& mirror() {
    if (!mirror_) mirror_ = std::make_unique<Search>(query_, graph_.mirrored(), memory_);
    return *mirror_;
  }

  // Whether the mirror has settled all heads that are early enough for this tail.
  [[nodiscard]] bool knows_heads(const Tail& tail) const {
    return mirror_ && (mirror_->waiting_.empty() || tail.latest < -mirror_->waiting_.front().latest);
  }

  // Whether no head that ends where the tail begins keeps the route below the limit.
  [[nodiscard]] bool lacks_head(const Tail& tail) const {
    if (!knows_heads(tail)) return false;
    const Tail& rest = *tail.rest;
    // A head has paid for the visit that they share, and may have paid the same penalties for it.
    const Price price = tail.price - graph_.cheapest_visit[tail.customer] - penalties_at(tail.customer, rest);
    const Price allowance = query_.limit - price - unit_charges(tail.band, tail.units);
    for (const Tail* const head : mirror_->settled_[tail.customer]) {
      if (head->price >= allowance) break;
      const auto fits = [&](Role role) { return head->freight[role] + rest.freight[role] <= facts_.vanload; };
      if (-head->latest > tail.latest || !std::ranges::all_of(roles, fits)) continue;
      const ByRole<int> units = {head->units[delivery] + rest.units[delivery],
                                 head->units[pickup] + rest.units[pickup]};
      if (head->price + price + unit_charges(tail.band, units) < query_.limit &&
          std::ranges::find_first_of(head->remembered, rest.remembered) == head->remembered.end())
        return false;
    }
    return true;
  }

  [[nodiscard]] Price penalties_at(int customer, const Tail& rest) const {
    Price sum = 0;
    for (const auto& [index, share] : prices_.shares[customer]) {
      const Prices::Penalty& penalty = prices_.penalties[index];
      if (rest.sums[index] + share >= penalty.counter->whole) sum += penalty.price;
    }
    return sum;
  }

  [[nodiscard]] Price price_in(int band, const Tail& tail) const {
    if (band == tail.band) return tail.price;
    Price price = tail.fixed;
    for (const Tail* stop = &tail; stop->customer >= 0; stop = stop->rest)
      price += bands_[band].visits[stop->customer];
    return price;
  }

  [[nodiscard]] Price unit_charges(int band, const ByRole<int>& units) const {
    return bands_[band].by_units[units[delivery]] + graph_.by_pickup_units[units[pickup]];
  }

  [[nodiscard]] Price finished_price(const Tail& tail) const {
    const Graph::Arc& start = graph_.arc(-1, tail.customer);
    const int band = graph_.band_by(tail.latest - start.lead);
    return band < 0 ? impossible : start.price + price_in(band, tail) + unit_charges(band, tail.units);
  }

  // Hands on each tail with one more customer that may still become a route below the limit.
  template <class Use>
  void extend(const Tail& rest, Use use) const {
    const int room = size_of(heads_) - 1 - rest.units[delivery] - rest.units[pickup];
    const Price allowance = query_.limit - rest.price - unit_charges(rest.band, rest.units);
    for (const auto& [at, arc] : arcs_into_[rest.customer + 1]) {
      if (size(at) > room) continue;
      const Price head = heads_[room - size(at)][at];
      if (head == impossible || head + credit_ + graph_.cheapest_visit[at] + arc >= allowance) continue;
      const Facts::Vertex& stop = graph_.stops[at];
      Tail tail{&rest, at, std::min(stop.close, rest.latest - graph_.arc(at, rest.customer).lead)};
      for (const Role role : roles) {
        tail.freight[role] = rest.freight[role] + stop.freight[role];
        tail.units[role] = rest.units[role] + outline_.units[at][role];
      }
      if (graph_.capacity)
        tail.peak = std::max<Wide>(tail.freight[delivery], rest.peak + stop.freight[pickup]);
      if (tail.latest < stop.open || std::ranges::max(tail.freight) > facts_.vanload ||
          (graph_.capacity && tail.peak > graph_.capacity->ticks()) ||
          std::ranges::count(rest.remembered, at) > 0)
        continue;
      tail.band = std::min(rest.band, graph_.band_at(at, tail.latest));
      if (tail.band < 0) continue;
      const Price step = arc + penalties_at(at, rest);
      tail.fixed = rest.fixed + step;
      tail.price = price_in(tail.band, rest) + step + bands_[tail.band].visits[at];
      if (head + credit_ + tail.price + unit_charges(tail.band, tail.units) >= query_.limit) continue;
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
    if (better.latest < worse.latest || better.band < worse.band || better.peak > worse.peak) return false;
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

  void list(const Tail& rest, Pool& pool) {
    if (!mirror_ && ++listed_tails_ > query_.patience)
      mirror().settle_until([](const Tail&) { return false; });
    extend(rest, [&](const Tail& tail) {
      if (lacks_head(tail)) return;
      list(tail, pool);
      if (finished_price(tail) >= query_.limit) return;
      Route route = route_of(stops_of(tail));
      for (const ByRole<int>& levels : outline_.best_levels(query_.satellite, route.stops)) {
        route.levels = levels;
        if (levels[pickup] >= graph_.first_pickup_level && levels[pickup] <= graph_.last_pickup_level)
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
  const Graph graph_;
  const std::vector<Prices::Band>& bands_ = graph_.tariff.bands;
  const Memory& memory_;

  std::vector<std::vector<std::pair<int, Price>>> arcs_into_;  // the satellite, then each customer
  std::vector<std::vector<Price>> heads_;
  Price credit_ = 0;
  Tail end_;
  std::vector<std::vector<std::uint8_t>> kept_sums_;  // by customer and penalty: 1, or 0 to forget
  std::vector<Tail> waiting_;                         // a heap
  std::deque<Tail> tails_;
  std::vector<std::vector<const Tail*>> settled_;  // by customer and rising price
  int listed_tails_ = 0;
  std::unique_ptr<Search> mirror_;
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
    for (bool is_clear = false; !is_clear;) {
      Search search(query, Graph(query, band), memory);
      const std::optional<std::vector<int>> stops = search.find();
      if (stops && !learn_cycles(*stops, memory)) return search.route_of(*stops);
      is_clear = !stops;
    }
  }
  return std::nullopt;
}

void list_routes(const RouteQuery& query, const Memory& memory, Pool& pool) {
  for (int band = 0; band < pickup_bands(query); ++band) Search(query, Graph(query, band), memory).list(pool);
}

}  // namespace echelon::proof
