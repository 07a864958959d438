#include "bnb/open_nodes.hpp"

#include <utility>

namespace echelon::bnb {
namespace {

// The node itself, its decision and its entries in both trees.
constexpr std::size_t bytes_per_node = 320;

std::size_t bytes_of(const OpenNode& node) {
  return bytes_per_node + (node.parent ? node.parent->bytes() : 0);
}

}  // namespace

double OpenNodes::lowest_bound() const { return empty() ? infinity : std::get<0>(*ranking_.begin()); }

void OpenNodes::push(OpenNode node) {
  bytes_ += bytes_of(node);
  ranking_.insert(rank(node, --next_age_));
  nodes_.emplace(next_age_, std::move(node));
}

OpenNode OpenNodes::pop_best() { return pop(std::get<2>(*ranking_.begin())); }

OpenNode OpenNodes::pop_newest() { return pop(nodes_.begin()->first); }

void OpenNodes::discard_from(double cutoff) {
  while (!empty() && std::get<0>(*ranking_.rbegin()) >= cutoff) pop(std::get<2>(*ranking_.rbegin()));
}

OpenNode OpenNodes::pop(std::int64_t age) {
  OpenNode node = std::move(nodes_.extract(age).mapped());
  ranking_.erase(rank(node, age));
  bytes_ -= bytes_of(node);
  return node;
}

}  // namespace echelon::bnb
