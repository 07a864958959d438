#include "locationrouting/heuristic/facility_tariff.hpp"

#include <algorithm>
#include <bitset>
#include <limits>
#include <utility>

#include "locationrouting/freight_flow.hpp"

namespace echelon::locationrouting {
namespace {

// Where depots run short, this many satellites get a try at choosing first.
constexpr int max_turn_orders = 3;

double cost_per_load(const Shuttle& shuttle) { return shuttle.cost.units() / shuttle.capacity.units(); }

std::vector<routing::Rate> rates_of(const ShuttleTable& table, const Design& design) {
  const Network& network = table.network();
  std::vector<routing::Rate> rates(network.satellite_count());
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (!design.satellites[satellite]) continue;
    routing::Rate& rate = rates[satellite];
    rate.is_open = true;
    const Load capacity = satellite_capacity(network, satellite);
    rate.batch = std::max(rate.batch, network.total_demand());
    if (!has_trucks(network)) rate.capacity = capacity;
    for (const Shuttle& shuttle : table.to(satellite)) {
      if (!design.depots[shuttle.depot]) continue;
      if (rate.capacity == Load()) {
        rate.batch = shuttle.capacity;
        rate.batch_price = shuttle.cost;
      }
      rate.capacity = std::min(capacity, rate.capacity + depot_capacity(network, shuttle.depot));
      if (rate.capacity == capacity) break;
    }
  }
  return rates;
}

// What to take of a depot's stock: all that is needed, or else no part of a truckload unless it saves a
// truck.
std::int64_t worth_taking(std::int64_t need, std::int64_t stock, std::int64_t truckload) {
  if (stock >= need) return need;
  const std::int64_t full = stock - stock % truckload;
  return divide_up(need - stock, truckload) < divide_up(need - full, truckload) ? stock : full;
}

}  // namespace

ShuttleTable::ShuttleTable(const Network& network)
    : network_(network), by_satellite_(network.satellite_count()) {
  for (const Shuttle& shuttle : shuttles_of(network)) by_satellite_[shuttle.satellite].push_back(shuttle);
  for (std::vector<Shuttle>& shuttles : by_satellite_) std::ranges::stable_sort(shuttles, {}, cost_per_load);
}

FacilityTariff::FacilityTariff(const ShuttleTable& table, const Design& design)
    : Tariff(rates_of(table, design)), network_(table.network()), stock_(network_.depot_count()) {
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    if (!design.depots[depot]) continue;
    depots_.push_back(depot);
    stock_[depot] = depot_capacity(network_, depot).ticks();
  }
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    if (!design.satellites[satellite]) continue;
    const int first = size_of(shuttles_);
    for (const Shuttle& shuttle : table.to(satellite)) {
      if (design.depots[shuttle.depot]) shuttles_.push_back(shuttle);
    }
    clients_.push_back({satellite, first, size_of(shuttles_)});
    if (size_of(shuttles_) > first && size_of(shuttles_) - first < size_of(depots_)) is_complete_ = false;
  }
  std::ranges::stable_sort(clients_, {}, [&](const Client& client) {
    if (client.end - client.first < 2) return -std::numeric_limits<double>::infinity();
    return cost_per_load(shuttles_[client.first]) - cost_per_load(shuttles_[client.first + 1]);
  });
  setup_work_ = 300 + std::int64_t{5} * network_.satellite_count() +
                std::int64_t{4} * size_of(clients_) * (10 + network_.depot_count());
}

routing::Bill FacilityTariff::bill(std::span<const Usage> usage) const {
  routing::Bill bill;
  bill.work = 10 + std::int64_t{10} * size_of(clients_);
  for (const Client& client : clients_) {
    const Usage& used = usage[client.satellite];
    (used.vans > 0 ? bill.cost : bill.retainer) +=
        network_.instance().satellites[client.satellite].opening_cost;
    if (used.load == Load()) bill.retainer += rate(client.satellite).batch_price;
    bill.overload += used.load - need(client, usage);
  }
  if (!has_trucks(network_)) return bill;

  const Shipment shipment = ship(usage);
  std::bitset<max_depots> is_used;
  for (int index = 0; index < size_of(shuttles_); ++index) {
    if (shipment.freight[index] > 0) is_used[shuttles_[index].depot] = true;
  }
  for (const int depot : depots_)
    (is_used[depot] ? bill.cost : bill.retainer) += network_.instance().depots[depot].opening_cost;
  bill.cost += shipment.cost;
  bill.overload += shipment.missing;
  bill.work += shipment.work;
  return bill;
}

std::vector<routing::TruckRoute> FacilityTariff::trucks(std::span<const Usage> usage) const {
  return trucks_for(shuttles_, ship(usage).freight);
}

Load FacilityTariff::need(const Client& client, std::span<const Usage> usage) const {
  return std::min(usage[client.satellite].load, rate(client.satellite).capacity);
}

FacilityTariff::Shipment FacilityTariff::ship(std::span<const Usage> usage) const {
  Shipment best = ship_in_turn(usage, 0);
  if (best.has_first_choices) return best;
  const auto consider = [&](Shipment other) {
    other.work = best.work += other.work;
    if (std::pair(other.missing, other.cost) < std::pair(best.missing, best.cost)) best = std::move(other);
  };
  const int orders = std::min(max_turn_orders, size_of(clients_));
  for (int order = 1; order < orders; ++order) consider(ship_in_turn(usage, size_of(clients_) - order));
  if (best.missing > Load() && !is_complete_) consider(ship_by_flow(usage));
  return best;
}

FacilityTariff::Shipment FacilityTariff::ship_in_turn(std::span<const Usage> usage, int first_client) const {
  Shipment shipment;
  shipment.freight.resize(shuttles_.size());
  std::vector<std::int64_t> stock = stock_;
  for (int turn = 0; turn < size_of(clients_); ++turn) {
    const Client& client = clients_[(first_client + turn) % size_of(clients_)];
    std::int64_t left = need(client, usage).ticks();
    for (const bool is_choosy : {true, false}) {
      for (int index = client.first; index < client.end && left > 0; ++index) {
        std::int64_t& available = stock[shuttles_[index].depot];
        const std::int64_t taken = is_choosy
                                       ? worth_taking(left, available, shuttles_[index].capacity.ticks())
                                       : std::min(left, available);
        shipment.freight[index] += taken;
        available -= taken;
        left -= taken;
        if (left > 0) shipment.has_first_choices = false;
      }
    }
    shipment.missing += Load::from_ticks(left);
  }
  shipment.cost = truck_cost(shipment);
  shipment.work = 60 + std::int64_t{20} * size_of(clients_) + std::int64_t{3} * size_of(shuttles_);
  return shipment;
}

FacilityTariff::Shipment FacilityTariff::ship_by_flow(std::span<const Usage> usage) const {
  Shipment shipment;
  std::vector<std::int64_t> needs(network_.satellite_count());
  for (const Client& client : clients_) {
    needs[client.satellite] = need(client, usage).ticks();
    shipment.missing += need(client, usage);
  }
  const std::vector<std::int64_t> unlimited(shuttles_.size(), network_.total_demand().ticks());
  shipment.freight = FreightFlow<std::int64_t>(shuttles_, {stock_, unlimited, std::move(needs)}).flow();
  for (const std::int64_t freight : shipment.freight) shipment.missing -= Load::from_ticks(freight);
  shipment.cost = truck_cost(shipment);
  shipment.work = (200 + std::int64_t{4} * size_of(shuttles_)) * (size_of(clients_) + size_of(depots_));
  return shipment;
}

Cost FacilityTariff::truck_cost(const Shipment& shipment) const {
  Cost cost;
  for (int index = 0; index < size_of(shuttles_); ++index) {
    const std::int64_t freight = shipment.freight[index];
    if (freight > 0) cost += shuttles_[index].cost * divide_up(freight, shuttles_[index].capacity.ticks());
  }
  return cost;
}

std::vector<Usage> usage_of(const Network& network, const Plan& plan) {
  std::vector<Usage> usage(network.satellite_count());
  for (const routing::VanRoute& van : plan.vans) {
    usage[van.satellite].load += freight_of(network, van).delivery;
    ++usage[van.satellite].vans;
  }
  return usage;
}

}  // namespace echelon::locationrouting
