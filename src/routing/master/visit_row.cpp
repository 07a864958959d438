#include "routing/master/visit_row.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace echelon::routing {

VisitRow::VisitRow(const Formulation& formulation, std::vector<Term> terms, std::vector<int> assets,
                   std::int64_t most)
    : Row(at_most(most), std::move(assets)),
      customer_count_(formulation.customer_count()),
      terms_(std::move(terms)),
      first_term_(static_cast<std::size_t>(customer_count_) * formulation.satellite_count() + 1) {
  const auto place_of = [&](const Term& term) { return term.satellite * customer_count_ + term.customer; };
  std::ranges::stable_sort(terms_, {}, place_of);
  for (Term& term : terms_) {
    if (term.top_level >= formulation.top_level(TruckRole::delivery, term.satellite, term.customer))
      term.top_level = any_level;
    ++first_term_[place_of(term) + 1];
    magnitude_ = std::max(magnitude_, term.weight);
  }
  std::partial_sum(first_term_.begin(), first_term_.end(), first_term_.begin());
}

int VisitRow::van_coefficient(const RouteView& route) const {
  int sum = 0;
  for (const Stop customer : route.customers) {
    const int place = route.satellite * customer_count_ + customer;
    for (int index = first_term_[place]; index < first_term_[place + 1]; ++index)
      sum += route.level.delivery <= terms_[index].top_level ? terms_[index].weight : 0;
  }
  return sum;
}

void VisitRow::charge(Price dual, Prices& prices) const {
  for (const Term& term : terms_) {
    if (term.top_level == any_level) {
      prices.visit[term.satellite][term.customer] -= dual * term.weight;
      continue;
    }
    for (LevelBands::Band& band : prices.early_visits[term.satellite].up_to(term.top_level, customer_count_))
      band.charges[term.customer] -= dual * term.weight;
  }
}

}  // namespace echelon::routing
