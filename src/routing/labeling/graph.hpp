// Where vans may drive at a node of the tree: what the instance allows, less what branching has banned and
// what reduced costs have ruled out.
#pragma once

#include <cstddef>
#include <vector>

#include "routing/formulation.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

class Graph {
 public:
  explicit Graph(const Formulation& formulation);

  // Stands for the route's satellite as one end of an arc.
  [[nodiscard]] int terminal() const { return customer_count_; }

  [[nodiscard]] bool has_arc(int satellite, int from, int to) const {
    return arcs_[arc_cell(satellite, from, to)];
  }
  [[nodiscard]] bool serves(int satellite, int customer) const { return serves_[cell(satellite, customer)]; }
  [[nodiscard]] bool allows(const RouteView& route) const;

  void remove_arc(int satellite, int from, int to) { arcs_[arc_cell(satellite, from, to)] = false; }
  void remove_service(int satellite, int customer) { serves_[cell(satellite, customer)] = false; }

  // Leaves the route's customers no other route.
  void isolate(const VanRoute& route);

  [[nodiscard]] std::size_t bytes() const { return (arcs_.size() + serves_.size()) / 8; }

 private:
  [[nodiscard]] std::size_t cell(int row, int column) const {
    return static_cast<std::size_t>(row) * (customer_count_ + 1) + column;
  }

  [[nodiscard]] std::size_t arc_cell(int satellite, int from, int to) const {
    return cell(satellite * (customer_count_ + 1) + from, to);
  }

  int customer_count_;
  int satellite_count_;
  std::vector<bool> arcs_;
  std::vector<bool> serves_;
};

}  // namespace echelon::routing
