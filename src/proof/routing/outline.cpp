#include "proof/routing/outline.hpp"

namespace echelon::proof {
namespace {

constexpr int max_van_units = 1024;
constexpr int max_assets = 100'000;

template <class Serves>
Stream stream_of(const Facts& facts, Role role, Stream::Lots lots, Serves serves) {
  Stream stream{role, lots, {}};
  for (const Customer& customer : facts.instance.customers) stream.serves.push_back(serves(customer));
  return stream;
}

// Deliveries and pickups, or the deliveries of each depot; without the streams that no customer needs.
std::vector<Stream> truck_streams(const Facts& facts) {
  const Rules& rules = facts.instance.rules();
  std::vector<Stream> streams;
  for (int depot = 0; depot < facts.depot_count && rules.own_depot; ++depot) {
    streams.push_back(stream_of(facts, delivery, Stream::Lots::demands,
                                [&](const Customer& customer) { return customer.depot == depot; }));
    streams.back().depot = depot;
  }
  for (const Role role : roles) {
    streams.push_back(stream_of(facts, role, Stream::Lots::vans, [&](const Customer& customer) {
      if (rules.pickups) return (role == delivery ? customer.demand : customer.pickup) > Load();
      return role == delivery && !rules.own_depot;
    }));
  }
  std::erase_if(streams, [](const Stream& stream) { return std::ranges::count(stream.serves, true) == 0; });
  return streams;
}

// An outline has no idle truck, so at most one for each customer.
void read_catalog(Outline& outline, Words& words) {
  const Facts& facts = outline.facts;
  outline.streams = truck_streams(facts);
  words.expect("catalog");
  for (int count = words.index(max_assets + 1); count > 0; --count) {
    const int stream = words.index(size_of(outline.streams));
    Asset truck{stream, words.number(0, never), facts.truckload,
                static_cast<int>(std::ranges::count(outline.streams[stream].serves, true)),
                std::vector(facts.satellite_count, never)};
    for (int stops = words.index(facts.satellite_count + 1); stops > 0; --stops) {
      const int satellite = words.index(facts.satellite_count);
      truck.times[satellite] = words.number(-end_of_time, end_of_time);
    }
    outline.assets.push_back(std::move(truck));
  }
}

// An outline ships no more than the vans deliver, on as few trucks as that takes.
void list_facilities(Outline& outline) {
  const Facts& facts = outline.facts;
  const Instance& instance = facts.instance;
  const auto has_demand = [](const Customer& customer) { return customer.demand > Load(); };
  outline.streams = {stream_of(facts, delivery, Stream::Lots::vans, [](const Customer&) { return true; })};
  if (instance.rules().has_trucks())
    outline.streams.resize(3, stream_of(facts, delivery, Stream::Lots::divisible, has_demand));
  const auto times_at = [&](int first, int last) {
    std::vector<Ticks> times(facts.satellite_count, never);
    for (int at = first; at <= last; ++at) times[at] = facts.vertices[facts.satellite(at)].service;
    return times;
  };
  const auto add = [&](int stream, const Facility& site, std::vector<Ticks> times) {
    const Ticks capacity =
        std::min(site.capacity ? site.capacity->ticks() : facts.total[delivery], facts.total[delivery]);
    outline.assets.push_back({stream, site.opening_cost.ticks(), capacity, 1, std::move(times)});
  };
  for (int at = 0; at < facts.satellite_count; ++at) add(0, instance.satellites[at], times_at(at, at));
  for (const Depot& depot : instance.depots) add(1, depot, times_at(0, facts.satellite_count - 1));
  for (int depot = 0; depot < facts.depot_count && instance.trucks.capacity != Load(); ++depot) {
    for (int at = 0; at < facts.satellite_count; ++at) {
      const int from = facts.depot(depot);
      const int to = facts.satellite(at);
      const Ticks most =
          std::min(outline.assets[at].capacity, outline.assets[facts.satellite_count + depot].capacity);
      if (most == 0 || facts.time[from][to] > facts.vertices[to].close ||
          facts.time[from][to] + facts.vertices[to].service + facts.time[to][from] > facts.horizon)
        continue;
      const Ticks trucks = divide_up(most, facts.truckload);
      require(trucks <= max_assets, "the demand fills too many trucks");
      outline.assets.push_back(
          {2,
           instance.trucks.fixed_cost.ticks() + facts.cost[from][to] + facts.cost[to][from],
           std::min(most, facts.truckload),
           static_cast<int>(trucks),
           times_at(at, at),
           {},
           depot});
    }
  }
}

// A van that needs no truck has a level too: it leaves after the satellite's service, or is back at its
// close.
void list_levels(Outline& outline) {
  const Facts& facts = outline.facts;
  const bool is_any_free = facts.instance.rules().pickups &&
                           std::ranges::count(facts.instance.customers, Load(), &Customer::demand) > 0;
  for (int satellite = 0; satellite < facts.satellite_count; ++satellite) {
    const Facts::Vertex& vertex = facts.vertices[facts.satellite(satellite)];
    ByRole<std::vector<Ticks>> times = {std::vector(is_any_free ? 1 : 0, vertex.service), {-vertex.close}};
    for (const Asset& asset : outline.assets) {
      if (asset.times[satellite] != never)
        times[outline.streams[asset.stream].role].push_back(asset.times[satellite]);
    }
    for (const Role role : roles) {
      std::ranges::sort(times[role]);
      outline.levels[role].emplace_back(times[role].begin(),
                                        std::unique(times[role].begin(), times[role].end()));
    }
    for (Asset& asset : outline.assets) {
      const Ticks time = asset.times[satellite];
      asset.levels.push_back(
          time == never ? no_level : outline.level_by(outline.streams[asset.stream].role, satellite, time));
    }
  }
}

}  // namespace

Outline::Outline(const Facts& of_facts, Words& words) : facts(of_facts) {
  unit = words.number(facts.vanload / (max_van_units + 1) + 1, never);
  van_units = static_cast<int>(facts.vanload / unit);
  units.resize(facts.customer_count);
  for (int customer = 0; customer < facts.customer_count; ++customer) {
    for (const Role role : roles) {
      units[customer][role] =
          static_cast<int>(std::min(facts.vertices[customer].freight[role], facts.vanload) / unit);
      total_units[role] += units[customer][role];
    }
  }
  if (has_facilities()) {
    list_facilities(*this);
  } else {
    read_catalog(*this, words);
    check_catalog(*this);
  }
  list_levels(*this);
}

int Outline::level_by(Role role, int satellite, Ticks time) const {
  const std::vector<Ticks>& times = levels[role][satellite];
  return static_cast<int>(std::ranges::upper_bound(times, time) - times.begin()) - 1;
}

std::vector<ByRole<int>> Outline::best_levels(int satellite, const std::vector<int>& stops) const {
  std::vector<ByRole<int>> pairs;
  for (int back = top(pickup, satellite); back >= 0; --back) {
    Ticks latest = -levels[pickup][satellite][back];
    int next = facts.satellite(satellite);
    for (auto stop = stops.rbegin(); stop != stops.rend(); next = *stop++) {
      const Facts::Vertex& vertex = facts.vertices[*stop];
      latest = std::min(vertex.close, latest - facts.time[*stop][next] - vertex.service);
      if (latest < vertex.open) latest = -never;
    }
    const int level = level_by(delivery, satellite, latest - facts.time[facts.satellite(satellite)][next]);
    if (level > (pairs.empty() ? -1 : pairs.back()[delivery])) pairs.push_back({level, back});
  }
  return pairs;
}

Wide Outline::most_cost() const {
  Ticks road = 0;
  for (int from = 0; from < facts.depot(0); ++from) {
    for (int to = 0; to < facts.depot(0); ++to)
      road = std::max(road, facts.cost[from][to] == never ? 0 : facts.cost[from][to]);
  }
  std::vector<Wide> by_stream(streams.size());
  for (const Asset& asset : assets) {
    Wide& most = by_stream[asset.stream];
    const Wide cost = Wide{asset.cost} * asset.limit;
    most = has_facilities() ? most + cost : std::max(most, cost);
  }
  Wide sum = Wide{facts.customer_count} * (facts.instance.vans.fixed_cost.ticks() + 2 * road);
  for (const Wide most : by_stream) sum += most;
  return sum;
}

}  // namespace echelon::proof
