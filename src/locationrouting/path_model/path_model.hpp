// Location-routing over a given set of van routes, as a MIP (Farham, Iyigun and Süral, model (14)-(22)). With
// z for open facilities, y for the trucks and w for the freight of a shuttle, and x for van routes:
//
//     minimize    opening costs * z  +  truck costs * y  +  route costs * x
//     subject to  each customer is on one route,
//                 load at satellite s                <=  the freight w into s,
//                 load at satellite s                <=  its capacity * z_s,
//                 freight out of depot d             <=  its capacity * z_d,
//                 w                                  <=  a truck's capacity * y,
//                 routes from s that serve i         <=  z_s,
//                 there are no fewer satellites, vans and trucks than the demands need.
//
// If each route has one customer this is their 2E-FLPTW, model (1)-(12). Late routes and shuttles have no
// variable. The paper lacks the rows on single customers, without which a zero demand opens no satellite. We
// have them for such demands, and wherever they bound a single route; longer ones slow the search down. A
// demand too small for the rows on freight gets rows that ask for a truck from an open depot.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "locationrouting/first_echelon.hpp"
#include "lp/program.hpp"

namespace echelon::locationrouting {

using routing::VanRoute;

// Whether the van is in time and within its capacity.
[[nodiscard]] bool is_feasible(const Network& network, const VanRoute& route);

// All feasible routes with one customer.
[[nodiscard]] std::vector<VanRoute> direct_routes(const Network& network);

// Bounds and statuses speak only of plans made of the model's routes.
struct Selection {
  std::optional<Plan> plan;  // holds to the tick
  double bound = 0;          // infinite if there is no such plan
  std::int64_t nodes = 0;
};

class PathModel {
 public:
  // The MIP solver cannot decide an overload about as small as its tolerance. Coarse amounts leave none such:
  // loads are rounded down and capacities up, to a grain of at most 1/10,000 of the largest demand in the
  // row.
  enum class Amounts { coarse, exact };

  // The routes must be feasible. Those that overload their satellite are dropped. Throws LimitReached.
  PathModel(const Network& network, std::vector<VanRoute> routes, WorkClock& clock,
            Amounts amounts = Amounts::coarse);

  // Tiny overloads may pass the MIP. Each one is cut off, and the model solved again.
  [[nodiscard]] Selection solve(const bnb::MipSettings& settings, Run& run);

  [[nodiscard]] const lp::Program& program() const { return program_; }
  [[nodiscard]] const std::vector<std::string>& row_names() const { return row_names_; }
  [[nodiscard]] const std::vector<std::string>& column_names() const { return column_names_; }

 private:
  struct Term {
    int column = 0;
    double value = 0;
  };
  using Terms = std::vector<Term>;

  // How a row counts freight.
  struct Scale {
    Load grain;
    double unit = 1;

    [[nodiscard]] static Scale for_demands_up_to(Load largest);
    [[nodiscard]] double load(Load amount) const;
    [[nodiscard]] double capacity(Load amount) const;
  };

  // A solution of the MIP in whole numbers.
  struct Point;

  int add_column(std::string name, Cost cost, double upper, bool is_integer = true);
  void add_row(std::string name, const Terms& terms, lp::Range range);
  void choose_scales(Amounts amounts);

  void add_columns();
  void add_customer_rows();
  void add_satellite_rows();
  void add_depot_rows();
  void add_light_customer_rows();
  void add_count_rows(WorkClock& clock);

  [[nodiscard]] Point round(std::span<const double> values) const;

  // The plan of the point, or else nothing and a new row that cuts the point off.
  [[nodiscard]] std::optional<Plan> ship_or_cut_off(const Point& point);
  void cut_off(const Point& point, const std::vector<bool>& satellites, Load room, Terms remedies);
  void add_fine_supply_row(const std::vector<bool>& satellites, Load room, Terms remedies);
  [[nodiscard]] Terms more_supply(const Point& point, const std::vector<bool>& satellites);

  const Network& network_;
  std::vector<VanRoute> routes_;
  std::vector<Shuttle> shuttles_;
  Scale freight_scale_;                  // of the rows on depots, trucks and supply
  std::vector<Scale> satellite_scales_;  // of their capacity rows

  // The first column of each kind. The routes come first.
  int satellites_ = 0;
  int depots_ = 0;
  int trucks_ = 0;
  int freight_ = 0;

  lp::Program program_;
  std::vector<std::string> row_names_;
  std::vector<std::string> column_names_;
};

}  // namespace echelon::locationrouting
