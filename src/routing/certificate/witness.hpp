// Writes down what one lane proves at each of its nodes (docs/certificates.md): the duals behind each
// reduction, those of the best bound, the rows that any of them price, and the split.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/transcript.hpp"
#include "bnb/node.hpp"
#include "routing/bpc/restriction.hpp"
#include "routing/master/master.hpp"

namespace echelon::routing {

struct Workspace;

class Witness {
 public:
  // What a node leaves to its children. Rows are numbered along the path from the root.
  struct Trail {
    std::int64_t name = 0;
    std::int64_t down_name = 1;  // the up child has the next
    int row_count = 0;
    std::vector<int> numbers;  // by row of the master; -1 if it is not written yet
  };

  // Starts at the root.
  explicit Witness(Transcript& transcript) : transcript_(&transcript) {}

  void enter(std::int64_t number, const Trail& parent, const MasterImage& master,
             const Restriction& restriction);

  // Before the node's bound is raised.
  void note_pricing(const Workspace& workspace, const bnb::Node& node);

  // Writes the last duals if they have ruled anything out.
  void note_reduction(const Workspace& workspace);

  [[nodiscard]] Trail trail(const Workspace& workspace);

  // Hands the node's lines to the transcript. `child` is null in a leaf.
  void leave(const Workspace& workspace, const Restriction* child);

 private:
  struct Duals {
    Cost bound;
    PriceScale scale;
    std::vector<Price> of_customers;
    std::vector<std::pair<RowPointer, Price>> of_rows;  // the nonzeros
  };

  void write_step(std::string_view kind, const Duals& duals, const Workspace& workspace, bool has_pool);
  void write_best_bound(const Workspace& workspace);
  [[nodiscard]] int number_of(const RowPointer& row);

  Transcript* transcript_;
  Trail here_;
  std::map<RowPointer, int> numbers_;
  std::string text_;

  // Of the last pricing, with what it found allowed.
  Duals last_;
  std::vector<int> asset_limits_;
  std::optional<int> pool_size_;

  std::optional<Duals> best_;  // unless it is written, or no better than the parent's
};

}  // namespace echelon::routing
