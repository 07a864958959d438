// What it costs to have freight at the satellites, for vans that rely on no truck of their own. The search
// knows only these prices. Who gets the freight there, and how, is up to whoever derives from this class.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/units.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

[[nodiscard]] inline Load excess(Load load, Load capacity) { return std::max(load - capacity, Load()); }

// What the vans ask of one satellite.
struct Usage {
  Load load;
  int vans = 0;

  bool operator==(const Usage&) const = default;
};

// The terms of one satellite, as if there were no other. They guide the moves; the bill has the last word.
struct Rate {
  bool is_open = false;
  Load capacity;
  Load batch = Load::from_ticks(1);  // freight is paid by the batch, and the first batch in any case
  Cost batch_price;

  // In ticks, for a change of the load by `added`, which may be negative.
  [[nodiscard]] double price(Load load, Load added, double overload_price) const {
    const auto batches = [&](Load any) { return any <= batch ? 1 : divide_up(any.ticks(), batch.ticks()); };
    return overload_price * overload_change(load, added) +
           static_cast<double>(batch_price.ticks()) *
               static_cast<double>(batches(load + added) - batches(load));
  }

  // The same if parts of a batch cost their share, so that no customer alone has to pay for a new one.
  [[nodiscard]] double shared_price(Load load, Load added, double overload_price) const {
    const Load beyond_first = excess(load + added, batch) - excess(load, batch);
    return overload_price * overload_change(load, added) +
           static_cast<double>(batch_price.ticks()) * beyond_first.units() / batch.units();
  }

 private:
  [[nodiscard]] double overload_change(Load load, Load added) const {
    return static_cast<double>((excess(load + added, capacity) - excess(load, capacity)).ticks());
  }
};

struct Bill {
  Cost cost;      // that a plan has beyond its vans
  Cost retainer;  // for what is open but idle: no plan pays it, but the search gains nothing by idling
  Load overload;  // freight that cannot be had
  std::int64_t work = 0;
};

class Tariff {
 public:
  Tariff(const Tariff&) = delete;
  Tariff& operator=(const Tariff&) = delete;
  virtual ~Tariff() = default;

  [[nodiscard]] const Rate& rate(int satellite) const { return rates_[satellite]; }

  // Both take the usage by satellite. The trucks are those that a bill without overload charges for.
  [[nodiscard]] virtual Bill bill(std::span<const Usage> usage) const = 0;
  [[nodiscard]] virtual std::vector<TruckRoute> trucks(std::span<const Usage> usage) const = 0;

 protected:
  explicit Tariff(std::vector<Rate> rates) : rates_(std::move(rates)) {}

 private:
  std::vector<Rate> rates_;
};

}  // namespace echelon::routing
