// Instances small enough to work out by hand.
#pragma once

#include <string>

#include "model/instance.hpp"

namespace echelon::testing {

// Sites on a line: the depot at 0, a satellite with service 10 at 30, and customers with demand 10 and
// service 2 at 35, 40, ... Trucks carry 200 and cost 50; vans carry 50 and cost 25.
inline Instance street(int customers) {
  Instance instance;
  const auto place = [](Site& site, const std::string& id, double x) {
    site.id = id;
    site.position = Point{x, 0};
  };
  place(instance.depots.emplace_back(), "D1", 0);
  place(instance.satellites.emplace_back(), "S1", 30);
  instance.satellites[0].service = Time::of(10);
  for (int number = 1; number <= customers; ++number) {
    Customer& customer = instance.customers.emplace_back();
    place(customer, "C" + std::to_string(number), 30 + 5 * number);
    customer.demand = Load::of(10);
    customer.service = Time::of(2);
  }
  instance.trucks.capacity = Load::of(200);
  instance.trucks.fixed_cost = Cost::of(50);
  instance.vans.capacity = Load::of(50);
  instance.vans.fixed_cost = Cost::of(25);
  return instance;
}

// The same sites with no roads but a two-way one to the satellite and a one-way ring through the customers.
// Each road costs and takes 1.
inline Instance ring(int customers) {
  Instance instance = street(customers);
  instance.vans.capacity.reset();
  instance.trucks.capacity.reset();
  const Road road{Cost::of(1), Time::of(1)};
  RoadMatrix matrix(instance.site_count());
  for (int site = 0; site + 1 < matrix.sites(); ++site)
    matrix.set(SiteIndex(site), SiteIndex(site + 1), road);
  matrix.set(instance.satellite_site(0), Instance::depot_site(0), road);
  matrix.set(instance.customer_site(customers - 1), instance.satellite_site(0), road);
  instance.matrix = matrix;
  return instance;
}

}  // namespace echelon::testing
