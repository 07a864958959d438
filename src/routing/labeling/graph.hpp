// Where vans may drive at a node of the tree: what the instance allows, less what branching has banned.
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

  [[nodiscard]] bool has_arc(int from, int to) const { return arcs_[cell(from, to)]; }
  [[nodiscard]] bool serves(int satellite, int customer) const { return serves_[cell(satellite, customer)]; }

  void remove_arc(int from, int to) { arcs_[cell(from, to)] = false; }
  void remove_service(int satellite, int customer) { serves_[cell(satellite, customer)] = false; }

  [[nodiscard]] std::size_t bytes() const { return (arcs_.size() + serves_.size()) / 8; }

 private:
  [[nodiscard]] std::size_t cell(int row, int column) const {
    return static_cast<std::size_t>(row) * (customer_count_ + 1) + column;
  }

  int customer_count_;
  std::vector<bool> arcs_;
  std::vector<bool> serves_;
};

}  // namespace echelon::routing
