// The settled labels of one direction, arranged so that a label of the other direction quickly finds those
// that complete it to a route.
//
// At each customer the labels are cut into blocks by time, and each block is sorted by price. A search visits
// the blocks that are early enough, and leaves each at the first label that is too dear.
#pragma once

#include <vector>

#include "routing/labeling/labeling.hpp"

namespace echelon::routing {

class Junction {
 public:
  struct Match {
    int label = -1;   // -1 if there is none
    Price price = 0;  // of the whole route, without surcharges on the early visits of its backward part
  };

  explicit Junction(const Labeling& labeling);

  // Call it for each customer in turn.
  void add_customer(std::vector<int> labels, WorkClock& clock);

  // These join a label of the other direction, through one of its arcs, for a price below the limit.
  [[nodiscard]] Match cheapest(const Labeling& other, int label, const PricedGraph::Arc& arc, Price limit,
                               WorkClock& clock) const {
    return search(other, label, arc, limit, false, clock);
  }
  [[nodiscard]] bool has_match(const Labeling& other, int label, const PricedGraph::Arc& arc, Price limit,
                               WorkClock& clock) const {
    return search(other, label, arc, limit, true, clock).label >= 0;
  }

 private:
  struct Entry {
    Price price;
    Time time;
    Load peak;
    Load far_load;
    int label;
  };

  struct Block {
    Time first_time;
    Price least_price;  // here and in the customer's earlier blocks
    int begin;
    int end;
  };

  [[nodiscard]] Match search(const Labeling& other, int index, const PricedGraph::Arc& arc, Price limit,
                             bool takes_first, WorkClock& clock) const;

  // What the route costs beyond its two labels and the road between them.
  [[nodiscard]] Price joint_price(const Labeling& other, int index, int own_index) const;

  const Labeling& labeling_;
  std::vector<Entry> entries_;
  std::vector<Block> blocks_;
  std::vector<int> first_block_ = {0};  // by customer
};

}  // namespace echelon::routing
