// The labels of section 8.3, for the tour trees of one truck route. A tree is a walk: from a satellite
// through some customers and back, as often as there are vans, and then on to the truck's next stop.
//
// Backward labels take the stops and the customers in reverse. Their times are the latest starts, negated, so
// that one set of rules extends both kinds.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "routing/tour_tree/completion_bound.hpp"

namespace echelon::routing::tour_tree {

// The vans of a stop can come in any order. In `by_lead`, only that of their leads is searched.
enum class VanOrder { any, by_lead };

struct Label {
  const Label* parent = nullptr;
  const Label* departure = nullptr;  // where the last van left its satellite; null at a new stop
  int stop = 0;
  int vertex = 0;
  Time time;  // at which the service starts, or vans can leave
  Load truck_load;
  Load van_load;
  CustomerSet visited;
  CustomerSet available;  // neither visited nor a rival of one that is
  CustomerSet open;       // those that can still be visited from this stop
  int lead = 0;           // of the van
  int prefix = 0;         // of the van, if routes are listed
  Price price = 0;
  Price base = 0;              // the bound if the van has no slack
  Price bound = -prohibitive;  // on the price of any tour tree that it leads to
};

// What dominance compares of two labels at the satellite of one stop, where both have the same time.
struct Standing {
  CustomerSet visited;
  CustomerSet open;
  Price price = 0;
};

// Definition 1, made valid: a label dominates one that costs no less and has visited the same customers *or
// more*, and so has no more room on the truck. The paper has the inclusion the other way round. Both must
// also owe the same visits to the pair rules.
[[nodiscard]] inline bool dominates(const Standing& better, const Standing& worse, const PairRules& rules) {
  return better.price <= worse.price && worse.visited.includes(better.visited) &&
         better.open.includes(worse.open) && !(worse.visited - better.visited).meets(rules.tied());
}

// The vertices from the first label to this one.
[[nodiscard]] std::vector<int> walk_to(const Label& label);

class Subproblem {
 public:
  // Dominance remembers at most `max_labels` labels.
  Subproblem(const PricingProblem& problem, const Trunk& trunk, Direction direction, VanOrder order,
             int max_labels, WorkClock& clock);

  [[nodiscard]] int stop_count() const { return size_of(stops_); }
  [[nodiscard]] bool is_at_satellite(const Label& label) const {
    return label.vertex >= network_.customer_count();
  }

  // At the first stop, with the whole truck route paid.
  [[nodiscard]] Label start() const;

  // Whether the label is promising, that is, may lead to a price below `best`, and is not dominated. If so,
  // it must be extended, since it dominates others from now on.
  [[nodiscard]] bool admit(Label& label, Price best);

  // Appends the feasible extensions of an admitted label, which must outlive them.
  void extend(const Label& label, Price best, std::vector<Label>& extensions) const;

 private:
  [[nodiscard]] Label at_stop(Label label, int stop) const;
  [[nodiscard]] Price completed(const Label& label, Price best) const;
  void start_vans(const Label& label, Price best, std::vector<Label>& extensions) const;
  void visit_customers(const Label& label, const Label& van, Price best,
                       std::vector<Label>& extensions) const;
  void return_to_satellite(const Label& label, Price best, std::vector<Label>& extensions) const;

  // From one start of service to the next, in the direction of the labels.
  [[nodiscard]] Time duration(int from, int to) const;
  [[nodiscard]] Price road(int from, int to) const {
    return is_backward() ? problem_.road(to, from) : problem_.road(from, to);
  }
  [[nodiscard]] bool is_backward() const { return direction_ == backward; }
  [[nodiscard]] bool is_dominated(const Label& label) const;

  const PricingProblem& problem_;
  const Network& network_;
  WorkClock& clock_;
  Direction direction_;
  VanOrder order_;
  Price truck_price_;
  std::vector<Trunk::Stop> stops_;
  std::vector<CompletionBound> bounds_;  // of the stops reached so far
  int measured_stops_ = 0;
  std::vector<std::unordered_map<std::uint64_t, Standing>> admitted_;  // by stop and visited customers
  int memory_left_;
};

}  // namespace echelon::routing::tour_tree
