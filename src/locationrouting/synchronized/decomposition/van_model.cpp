#include "locationrouting/synchronized/decomposition/van_model.hpp"

#include <algorithm>
#include <utility>

#include "bnb/mip/mip.hpp"
#include "locationrouting/first_echelon.hpp"
#include "lp/program_writer.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using lp::Sum;

class VanModel {
 public:
  VanModel(const Network& network, const Prices& prices, std::span<const TimedRoute> routes,
           std::span<const int> depots, const Refinements& refinements, WorkClock& clock)
      : network_(network),
        prices_(prices),
        routes_(routes),
        depots_(depots),
        writer_(max_model_entries, clock),
        scale_(network.total_demand()),
        links_(network.depot_count(), std::vector<Link>(network.satellite_count())),
        outsourcings_(network.customer_count()) {
    for (const TimedRoute& route : routes) is_driven_.push_back(writer_.binary("", route.cost));
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      const Sum is_open = writer_.binary("", prices.satellite(satellite));
      for (const int depot : depots) add_link(depot, satellite, is_open, refinements);
      if (prices.allows_outsourcing()) add_outsourcing(satellite);
      add_route_rows(satellite, is_open);
    }
    add_customer_rows();
    add_depot_rows();
    add_refinements(refinements);
  }

  std::optional<SecondEchelon> solve(Run& run) && {
    const bnb::MipResult result = bnb::solve_mip(std::move(writer_).finish().program, {}, {}, run);
    if (result.solutions.empty()) return std::nullopt;
    const auto is_set = [&](const Sum& variable) {
      return variable.value_at(result.solutions.front().values) > 0.5;
    };
    SecondEchelon found{{},
                        std::vector<int>(network_.customer_count()),
                        {links_.size(), std::vector<int>(network_.satellite_count())}};
    for (int route = 0; route < size_of(routes_); ++route) {
      if (is_set(is_driven_[route])) found.routes.push_back(route);
    }
    for (const int depot : depots_) {
      for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
        const Link& link = links_[depot][satellite];
        found.trips[depot][satellite] = static_cast<int>(std::ranges::count_if(link.trips, is_set));
        for (int customer = 0; customer < network_.customer_count(); ++customer) {
          if (is_set(link.carries[customer])) found.depot_of[customer] = depot;
        }
      }
    }
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      for (const Outsourcing& option : outsourcings_[customer]) {
        if (is_set(option.is_chosen)) found.outsourced[customer] = option.to;
      }
    }
    return found;
  }

 private:
  // From a depot to a satellite.
  struct Link {
    std::vector<Sum> trips;    // each only after the one before
    std::vector<Sum> carries;  // by customer; empty if it cannot
    Sum freight;
  };

  struct Outsourcing {
    Allocation to;
    Sum is_chosen;
  };

  // All the depots are open, so only the cheapest matters.
  void add_outsourcing(int satellite) {
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      const auto price = [&](int depot) { return prices_.allocation(customer, depot, satellite); };
      std::optional<int> cheapest;
      for (const int depot : depots_) {
        if (prices_.allows(customer, depot, satellite) && (!cheapest || price(depot) < price(*cheapest)))
          cheapest = depot;
      }
      if (!cheapest) continue;
      outsourcings_[customer].push_back(
          {{*cheapest, satellite}, writer_.binary("", prices_.outsourcing(customer) + price(*cheapest))});
    }
  }

  // With an allocation to that satellite, or to any.
  [[nodiscard]] Sum is_outsourced(int customer, std::optional<int> satellite = std::nullopt) const {
    Sum sum;
    for (const Outsourcing& option : outsourcings_[customer]) {
      if (!satellite || option.to.satellite == *satellite) sum += option.is_chosen;
    }
    return sum;
  }

  void add_link(int depot, int satellite, const Sum& is_open, const Refinements& refinements) {
    Link& link = links_[depot][satellite];
    link.carries.resize(network_.customer_count());
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      if (!prices_.allows(customer, depot, satellite) ||
          availability(network_, customer, depot, satellite) > network_.close(customer))
        continue;
      link.carries[customer] = writer_.binary("", prices_.allocation(customer, depot, satellite));
      link.freight += scale_(network_.demand(customer)) * link.carries[customer];
    }
    if (link.freight.empty()) return;

    const Load stock = depot_capacity(network_, depot);
    const Load truckload = network_.truck_capacity();
    auto most = static_cast<int>(
        std::clamp<std::int64_t>(divide_up(stock.ticks(), truckload.ticks()), 1, network_.customer_count()));
    for (const Conflict& conflict : refinements.conflicts) {
      if (conflict.depot == depot && conflict.satellite == satellite) most = std::max(most, conflict.trips);
    }
    Sum room;
    for (int trip = 0; trip < most; ++trip) {
      link.trips.push_back(writer_.binary("", cost_of(network_, routing::TruckRoute{depot, {satellite}})));
      writer_.at_most("", link.trips[trip], trip == 0 ? is_open : link.trips[trip - 1]);
      room += (scale_(std::min(stock, truckload * (trip + 1))) - scale_(std::min(stock, truckload * trip))) *
              link.trips[trip];
    }
    writer_.at_most("", link.freight, room);
    for (const Sum& carries : link.carries) writer_.at_most("", carries, link.trips.front());
  }

  // A demand that is available no earlier than some time needs a route that can wait until then.
  void add_route_rows(int satellite, const Sum& is_open) {
    std::vector<std::vector<int>> routes_of(network_.customer_count());
    for (int route = 0; route < size_of(routes_); ++route) {
      if (routes_[route].route.satellite != satellite) continue;
      for (const int customer : routes_[route].route.customers) routes_of[customer].push_back(route);
    }
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      const auto allocated_from = [&](Time time) {
        Sum sum;
        for (const int depot : depots_) {
          if (availability(network_, customer, depot, satellite) >= time)
            sum += links_[depot][satellite].carries[customer];
        }
        return sum;
      };
      const auto routed_from = [&](Time time) {
        Sum sum;
        for (const int route : routes_of[customer]) {
          if (routes_[route].latest >= time) sum += is_driven_[route];
        }
        return sum;
      };
      writer_.equal("", allocated_from(Time()), routed_from(Time()));
      writer_.at_most("", allocated_from(Time()) + is_outsourced(customer, satellite), is_open);
      for (const int depot : depots_) {
        if (links_[depot][satellite].carries[customer].empty()) continue;
        const Time time = availability(network_, customer, depot, satellite);
        const Sum patient = routed_from(time);
        if (patient.terms.size() < routes_of[customer].size())
          writer_.at_most("", allocated_from(time), patient);
      }
    }
  }

  void add_customer_rows() {
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      Sum allocations = is_outsourced(customer);
      for (const int depot : depots_) {
        for (const Link& link : links_[depot]) allocations += link.carries[customer];
      }
      writer_.equal("", allocations, 1);
    }
  }

  void add_depot_rows() {
    Sum all_trips;
    for (const int depot : depots_) {
      Sum freight;
      Sum first_trips;
      for (const Link& link : links_[depot]) {
        freight += link.freight;
        if (!link.trips.empty()) first_trips += link.trips.front();
        for (const Sum& trip : link.trips) all_trips += trip;
      }
      writer_.at_most("", freight, scale_(depot_capacity(network_, depot)));
      if (!prices_.allows_outsourcing()) writer_.at_most("", 1, first_trips);
    }

    // An outsourced demand saves at most the trips that it would fill on its own.
    const auto trips_for = [&](Load load) {
      return static_cast<double>(divide_up(load.ticks(), network_.truck_capacity().ticks()));
    };
    for (int customer = 0; customer < network_.customer_count(); ++customer)
      all_trips += trips_for(network_.demand(customer)) * is_outsourced(customer);
    writer_.at_most("", trips_for(network_.total_demand()), all_trips);
  }

  void add_refinements(const Refinements& refinements) {
    for (const Conflict& conflict : refinements.conflicts) {
      const Link& link = links_[conflict.depot][conflict.satellite];
      writer_.at_most("", link.carries[conflict.first] + link.carries[conflict.second] - 1,
                      link.trips[conflict.trips - 1]);
    }
    for (const std::vector<int>& dead_end : refinements.dead_ends) {
      Sum driven;
      for (const int route : dead_end) driven += is_driven_[route];
      writer_.at_most("", driven, size_of(dead_end) - 1);
    }
  }

  const Network& network_;
  const Prices& prices_;
  std::span<const TimedRoute> routes_;
  std::span<const int> depots_;
  lp::ProgramWriter writer_;
  lp::Scale<Load> scale_;
  std::vector<Sum> is_driven_;                          // by route
  std::vector<std::vector<Link>> links_;                // by depot and satellite
  std::vector<std::vector<Outsourcing>> outsourcings_;  // by customer
};

}  // namespace

std::optional<SecondEchelon> route_vans(const Network& network, const Prices& prices,
                                        std::span<const TimedRoute> routes, std::span<const int> depots,
                                        const Refinements& refinements, Run& run) {
  return VanModel(network, prices, routes, depots, refinements, run.clock).solve(run);
}

}  // namespace echelon::locationrouting::synchronized
