// What the first echelon costs under one design: opening costs, and the trucks that bring each satellite its
// load.
//
// While the depots have room, each satellite takes its cheapest shuttle, which is optimal. Otherwise this is
// a transportation problem with fixed charges. Then the satellites choose in turn, those with most to lose
// first, and avoid trucks that are partly empty. If that leaves freight behind, a maximum flow decides.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "routing/heuristic/tariff.hpp"

namespace echelon::locationrouting {

using routing::Usage;

// All shuttles, for looking up those of a design.
class ShuttleTable {
 public:
  explicit ShuttleTable(const Network& network);

  [[nodiscard]] const Network& network() const { return network_; }

  // Cheapest per load first.
  [[nodiscard]] const std::vector<Shuttle>& to(int satellite) const { return by_satellite_[satellite]; }

 private:
  const Network& network_;
  std::vector<std::vector<Shuttle>> by_satellite_;
};

class FacilityTariff final : public routing::Tariff {
 public:
  FacilityTariff(const ShuttleTable& table, const Design& design);

  // Only open satellites may have any usage.
  [[nodiscard]] routing::Bill bill(std::span<const Usage> usage) const override;
  [[nodiscard]] std::vector<routing::TruckRoute> trucks(std::span<const Usage> usage) const override;

  // What it took to make this tariff.
  [[nodiscard]] std::int64_t setup_work() const { return setup_work_; }

 private:
  struct Client {
    int satellite = 0;
    int first = 0;  // of its shuttles
    int end = 0;
  };

  struct Shipment {
    std::vector<std::int64_t> freight;  // by shuttle, in ticks
    Cost cost;                          // of the trucks
    Load missing;
    bool has_first_choices = true;
    std::int64_t work = 0;
  };

  [[nodiscard]] Load need(const Client& client, std::span<const Usage> usage) const;
  [[nodiscard]] Shipment ship(std::span<const Usage> usage) const;
  [[nodiscard]] Shipment ship_in_turn(std::span<const Usage> usage, int first_client) const;
  [[nodiscard]] Shipment ship_by_flow(std::span<const Usage> usage) const;
  [[nodiscard]] Cost truck_cost(const Shipment& shipment) const;

  const Network& network_;
  std::vector<Client> clients_;      // the open satellites, in the order of choosing
  std::vector<int> depots_;          // the open ones
  std::vector<Shuttle> shuttles_;    // between open facilities
  std::vector<std::int64_t> stock_;  // by depot, in ticks
  bool is_complete_ = true;          // whether every open depot can supply every open satellite
  std::int64_t setup_work_ = 0;
};

[[nodiscard]] std::vector<Usage> usage_of(const Network& network, const Plan& plan);

}  // namespace echelon::locationrouting
