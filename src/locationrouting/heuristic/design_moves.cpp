#include "locationrouting/heuristic/design_moves.hpp"

#include <algorithm>
#include <vector>

namespace echelon::locationrouting {
namespace {

// One level of the design.
class Level {
 public:
  using Capacity = Load (*)(const Network&, int);

  Level(const Network& network, std::vector<bool>& is_open, Capacity capacity, Random& random)
      : network_(network), is_open_(is_open), capacity_(capacity), random_(random) {}

  void change() {
    const int closing = draw(true);
    const int opening = draw(false);
    const int kind = random_.below(4);  // close, open, and twice swap
    if (kind != 1 && closing >= 0) is_open_[closing] = false;
    if (kind != 0 && opening >= 0) is_open_[opening] = true;
    fill();
  }

  void fill() {
    while (lacks_capacity()) {
      const int more = draw(false);
      if (more < 0) break;
      is_open_[more] = true;
    }
  }

 private:
  // Negative if there is none in that state.
  int draw(bool state) {
    const auto count = static_cast<int>(std::count(is_open_.begin(), is_open_.end(), state));
    int skipped = random_.below(count);
    for (int facility = 0; facility < size_of(is_open_); ++facility) {
      if (is_open_[facility] == state && skipped-- == 0) return facility;
    }
    return -1;
  }

  [[nodiscard]] bool lacks_capacity() const {
    Load total;
    for (int facility = 0; facility < size_of(is_open_); ++facility) {
      if (!is_open_[facility]) continue;
      total += capacity_(network_, facility);
      if (total >= network_.total_demand()) return false;
    }
    return true;
  }

  const Network& network_;
  std::vector<bool>& is_open_;
  Capacity capacity_;
  Random& random_;
};

// A good satellite may be good only with another depot, and two small facilities only together.
constexpr double further_change_chance = 0.4;

}  // namespace

Design random_design(const Network& network, Random& random) {
  Design design{std::vector<bool>(network.depot_count()), std::vector<bool>(network.satellite_count())};
  Level(network, design.depots, depot_capacity, random).fill();
  Level(network, design.satellites, satellite_capacity, random).fill();
  return design;
}

void change_design(const Network& network, Design& design, Random& random) {
  do {
    if (network.depot_count() > 1 && random.chance(0.5)) {
      Level(network, design.depots, depot_capacity, random).change();
    } else {
      Level(network, design.satellites, satellite_capacity, random).change();
    }
  } while (random.chance(further_change_chance));
}

void improve_depots(const ShuttleTable& table, Plan& plan, WorkClock& clock) {
  const Network& network = table.network();
  const std::vector<Usage> usage = usage_of(network, plan);
  Design design = design_of(network, plan);
  Cost least = cost_of(network, plan);
  for (const routing::VanRoute& van : plan.vans) least -= cost_of(network, van);
  const auto flip = [&](int one, int other) {
    design.depots[one].flip();
    if (other != one) design.depots[other].flip();
  };
  for (bool has_improved = true; has_improved;) {
    has_improved = false;
    for (int one = 0; one < network.depot_count(); ++one) {
      for (int other = one; other < network.depot_count() && !clock.expired(); ++other) {
        if (other != one && design.depots[one] == design.depots[other]) continue;
        flip(one, other);
        const FacilityTariff tariff(table, design);
        const routing::Bill bill = tariff.bill(usage);
        clock.tick(tariff.setup_work() + bill.work);
        if (bill.overload == Load() && bill.cost < least) {
          least = bill.cost;
          plan.trucks = tariff.trucks(usage);
          has_improved = true;
        } else {
          flip(one, other);
        }
      }
    }
  }
}

}  // namespace echelon::locationrouting
