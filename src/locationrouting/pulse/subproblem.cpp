#include "locationrouting/pulse/subproblem.hpp"

#include <algorithm>
#include <utility>

namespace echelon::locationrouting {
namespace {

constexpr int work_per_arc = 30;

// Vans wait for no truck, so all have level 0.
Price visit_price(const routing::Formulation& formulation, const routing::Prices& prices, int satellite,
                  int customer) {
  return prices.visit[satellite][customer] +
         prices.loads.delivery[satellite].per_unit.front() * formulation.units(customer).delivery;
}

}  // namespace

Price price_of(const routing::Formulation& formulation, const routing::Prices& prices,
               const routing::RouteView& route) {
  Price price = prices.scale(route.cost) + prices.van[route.satellite];
  for (const int customer : route.customers)
    price += visit_price(formulation, prices, route.satellite, customer);
  return price;
}

Subproblem::Subproblem(const routing::Formulation& formulation, const routing::Graph& graph,
                       const routing::Prices& prices, int satellite, std::span<const Window> windows,
                       WorkClock& clock)
    : network_(formulation.network()),
      windows_(windows),
      arcs_(cell(home() + 1, 0)),
      successors_(home() + 1) {
  std::vector<Price> charges(home() + 1, prices.van[satellite]);
  for (int customer = 0; customer < home(); ++customer) {
    if (!graph.serves(satellite, customer)) continue;
    customers_.push_back(customer);
    charges[customer] = visit_price(formulation, prices, satellite, customer);
  }
  std::vector<int> stops = customers_;
  stops.push_back(home());
  for (const int stop : stops) lowest_completion_ += std::min<Price>(charges[stop], 0);

  const auto vertex = [&](int stop) { return stop == home() ? network_.satellite_vertex(satellite) : stop; };
  for (const int from : stops) {
    const Cost fixed_cost = from == home() ? network_.van_fixed_cost() : Cost();
    const Time service = from == home() ? Time() : network_.service(from);
    for (const int to : stops) {
      if (!graph.has_arc(satellite, from, to)) continue;
      const Cost cost = fixed_cost + network_.cost(vertex(from), vertex(to));
      const Time duration = service + network_.time(vertex(from), vertex(to));
      if (cost >= prices.ceiling || window(from).open + duration > window(to).close) continue;
      arcs_[cell(from, to)] = {prices.scale(cost) + charges[to], duration};
      if (to != home()) successors_[from].push_back(to);
    }
    std::ranges::sort(successors_[from], {}, [&](int to) { return std::pair(arc(from, to).price, to); });
    clock.tick(std::int64_t{work_per_arc} * size_of(stops));
    clock.throw_if_expired();
  }
}

void Subproblem::reduce(int successors) {
  for (const int customer : customers_)
    successors_[customer].resize(std::min(successors, size_of(successors_[customer])));
}

}  // namespace echelon::locationrouting
