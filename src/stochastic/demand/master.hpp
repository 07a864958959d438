// The linear program over routes, which lives from one question to the next.
//
// A column opens a satellite, or is a vehicle with its customers and the amount that it carries for each.
// A van pays for its roads, its customers' allocations and what it leaves to outsourcing. The rows say:
//
//     each customer is on one van, and on one truck;
//     a van serves a customer from a satellite only if that is open and the customer's truck stops there;
//     the vans of a satellite carry no more than its capacity;
//     a customer's truck carries at least as much for it as its van.
//
// Once it is decided who shares which vehicle, any mixture of loads is a load, so shares need no branching.
//
// A depot is *roomy* if one truck could hold all its demand. Its trucks need no loads: there is one column
// for each set of satellites, which offers a ride to every customer of the depot.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "lp/program.hpp"
#include "lp/simplex.hpp"
#include "stochastic/demand/loading.hpp"

namespace echelon::stochastic::demand {

// Tours are tabled for every set of customers and of satellites, which limits their numbers.
inline constexpr int most_listed_customers = 16;
inline constexpr int most_listed_satellites = 10;

enum class Kind : std::uint8_t { opening, van, truck };

struct Route {
  Kind kind = Kind::van;
  int home = 0;  // a depot for a truck, else a satellite
  Set satellites = 0;
  Set customers = 0;
  std::vector<double> carried;  // in ascending order of the customers; empty at a roomy depot

  bool operator<(const Route& other) const {
    return std::tie(kind, home, satellites, customers, carried) <
           std::tie(other.kind, other.home, other.satellites, other.customers, other.carried);
  }
};

// What the question and the branching have decided.
struct Restrictions {
  Set closed = 0;
  Set opened = 0;
  std::vector<Set> allowed;  // by satellite, the customers that it may serve
  std::vector<Company> in_van;
  std::vector<Company> in_truck;
  std::vector<lp::Range> fleets;  // the number of trucks of each depot, and last that of all vans
  std::map<int, double> fixed;    // by column, for the trucks of roomy depots
};

class Master {
 public:
  // Throws LimitReached.
  Master(const Network& network, WorkClock& clock);

  // Takes on the prices, and returns the restrictions of the root. Column numbers hold until the next call.
  [[nodiscard]] Restrictions pose(const Terms& terms, WorkClock& clock);

  void restrict_to(const Restrictions& restrictions, WorkClock& clock);

  // The status is optimal or infeasible. Throws LimitReached otherwise.
  void solve(WorkClock& clock);

  struct Pricing {
    bool has_added = false;
    double bound = -infinity;
  };
  [[nodiscard]] Pricing price(WorkClock& clock);

  // Infinite if the columns at hand allow no solution.
  [[nodiscard]] double objective() const { return objective_; }

  // The objective under other restrictions after a few pivots and no pricing. It proves nothing.
  [[nodiscard]] double estimate(const Restrictions& restrictions, WorkClock& clock);

  // The columns of the last solution, with their values.
  [[nodiscard]] const std::vector<std::pair<int, double>>& support() const { return support_; }
  [[nodiscard]] const Route& route(int column) const { return routes_[column]; }
  [[nodiscard]] bool is_roomy(int depot) const { return is_roomy_[depot]; }

  // In the order of its visits.
  [[nodiscard]] std::vector<int> stops_of(const Route& route) const;

  [[nodiscard]] lp::Basis basis() const { return simplex_.basis(); }
  void set_basis(const lp::Basis& basis) { simplex_.set_basis(basis); }

  // The next question starts from the present basis.
  void mark_root() { root_basis_ = basis(); }

 private:
  void add_rows();
  void add_lasting_columns();
  void drop_idle_columns();
  bool add(Route route);
  void hand_over_new_columns();
  void apply(const Restrictions& restrictions, lp::Simplex& simplex, WorkClock& clock) const;
  [[nodiscard]] bool fits(const Route& route, const Restrictions& restrictions) const;
  [[nodiscard]] double cost_of(const Route& route) const;
  [[nodiscard]] std::vector<lp::Column::Entry> entries_of(const Route& route) const;
  [[nodiscard]] LoadingProblem van_problem(int satellite) const;
  [[nodiscard]] LoadingProblem truck_problem(int depot, Set satellites) const;

  // Costs do not count while pricing looks for a way out of infeasibility.
  [[nodiscard]] double cost_weight() const { return objective_ == infinity ? 0 : 1; }

  struct CustomerRows {
    lp::RowIndex van;
    lp::RowIndex truck;
    std::optional<lp::RowIndex> load;
    std::vector<lp::RowIndex> open;  // by satellite
    std::vector<lp::RowIndex> stop;  // by satellite
  };

  const Network& network_;
  std::vector<bool> is_roomy_;
  std::vector<Tours> truck_tours_;
  std::vector<std::optional<Tours>> van_tours_;  // tabled when a question first allows the satellite
  std::vector<CustomerRows> customer_rows_;
  std::vector<lp::RowIndex> capacity_rows_;
  std::vector<lp::RowIndex> fleet_rows_;

  lp::Simplex simplex_;
  lp::Simplex trial_;
  lp::Basis root_basis_;
  std::vector<Route> routes_;
  std::vector<std::int64_t> last_use_;  // by column, the number of the solve
  std::set<Route> known_;
  int lasting_columns_ = 0;
  std::int64_t solves_ = 0;

  std::vector<double> prices_;
  double settled_ = 0;
  Restrictions restrictions_;
  double objective_ = infinity;
  std::vector<double> duals_;  // or a ray that proves infeasibility
  std::vector<std::pair<int, double>> support_;
};

}  // namespace echelon::stochastic::demand
