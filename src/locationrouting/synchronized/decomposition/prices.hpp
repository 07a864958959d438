// What the decomposition charges for a design. Progressive hedging changes these from call to call, while the
// roads stay the same.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::locationrouting::synchronized {

// Any of them may be negative. A plan pays only for what it uses.
class Prices {
 public:
  // Those of the instance.
  explicit Prices(const routing::Network& network);

  [[nodiscard]] Cost& depot(int index) { return depots_[index]; }
  [[nodiscard]] Cost depot(int index) const { return depots_[index]; }
  [[nodiscard]] Cost& satellite(int index) { return satellites_[index]; }
  [[nodiscard]] Cost satellite(int index) const { return satellites_[index]; }

  // For sending the customer's demand from that depot through that satellite.
  [[nodiscard]] Cost& allocation(int customer, int from, int through) {
    return allocations_[cell(customer, from, through)];
  }
  [[nodiscard]] Cost allocation(int customer, int from, int through) const {
    return allocations_[cell(customer, from, through)];
  }

  // At first every allocation is allowed.
  void bar(int customer, int from, int through) { is_barred_[cell(customer, from, through)] = true; }
  [[nodiscard]] bool allows(int customer, int from, int through) const {
    return !is_barred_[cell(customer, from, through)];
  }

  // At first everyone must be served. An outsourced customer pays its cost, and for an allocation as well.
  void allow_outsourcing(std::vector<Cost> by_customer) { outsourcing_ = std::move(by_customer); }
  [[nodiscard]] bool allows_outsourcing() const { return !outsourcing_.empty(); }
  [[nodiscard]] Cost outsourcing(int customer) const { return outsourcing_[customer]; }

  // Vehicles, facilities and allocations of a plan that serves everyone.
  [[nodiscard]] Cost total(const routing::Network& network, const routing::Plan& plan) const;

 private:
  [[nodiscard]] std::size_t cell(int customer, int from, int through) const {
    return (customer * depots_.size() + from) * satellites_.size() + through;
  }

  std::vector<Cost> depots_;
  std::vector<Cost> satellites_;
  std::vector<Cost> allocations_;
  std::vector<bool> is_barred_;
  std::vector<Cost> outsourcing_;
};

}  // namespace echelon::locationrouting::synchronized
