#include "model/escobar_scale.hpp"

namespace echelon {
namespace {

constexpr int divisor = 3;
constexpr int max_wait = 4;

template <class Kind>
void shrink(Quantity<Kind>& value) {
  value = Quantity<Kind>::from_ticks(divide_up(value.ticks(), divisor * ticks_per_unit) * ticks_per_unit);
}

// Thirds are inexact in binary, by less than the noise that `distance_ticks` allows for.
void shrink(Site& site) { site.position = Point{site.position->x / divisor, site.position->y / divisor}; }

void shrink(Facility& facility) {
  shrink(static_cast<Site&>(facility));
  shrink(facility.opening_cost);
}

}  // namespace

void shrink_as_escobar(Instance& instance) {
  for (Depot& depot : instance.depots) shrink(depot);
  for (Satellite& satellite : instance.satellites) shrink(satellite);
  for (Customer& customer : instance.customers) {
    shrink(customer);
    if (customer.window) {
      shrink(customer.window->open);
      shrink(customer.window->close);
    }
    for (auto& entry : customer.release) shrink(entry.second);
  }
  for (Fleet* fleet : {&instance.trucks, &instance.vans}) {
    if (fleet->garage) shrink(*fleet->garage);
  }
  instance.rounding = Rounding::ceil;
  instance.max_wait = Time::of(max_wait);
}

}  // namespace echelon
