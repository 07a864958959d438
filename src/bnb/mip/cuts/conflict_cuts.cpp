// The families that come from Conflicts: cliques and implied bounds.
#include <algorithm>
#include <bitset>
#include <utility>

#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

// Cliques are grown among this many literals, those of highest value.
constexpr int max_literals = 1024;
constexpr int max_cuts = 100;
constexpr double least_violation = 0.01;

// Literals of value zero that a violated clique tries to take in. Each costs a pass over its conflicts.
constexpr int max_extensions = 30;

using Bits = std::bitset<max_literals>;

double value_of(const Point& point, Literal literal) {
  const double value = point.variable(column_of(literal)).value;
  return says_one(literal) ? value : 1 - value;
}

// Adds coefficient * literal to the left side.
void add_literal(lp::Row& row, Literal literal, double coefficient) {
  row.entries.push_back(
      {lp::ColumnIndex(column_of(literal)), says_one(literal) ? coefficient : -coefficient});
  if (!says_one(literal)) row.upper -= coefficient;
}

class CliqueFinder {
 public:
  CliqueFinder(const Point& point, const Conflicts& conflicts, WorkClock& clock)
      : point_(point),
        conflicts_(conflicts),
        clock_(clock),
        marks_(std::size_t{2} * point.column_count(), -1) {
    for (const int column : point.model().integers()) {
      if (is_whole(point.variable(column).value)) continue;
      for (const bool is_one : {false, true}) {
        if (!conflicts.cliques_of(literal_of(column, is_one)).empty())
          literals_.push_back(literal_of(column, is_one));
      }
    }
    std::ranges::stable_sort(literals_, {}, [&](Literal literal) { return -value_of(point, literal); });
    literals_.resize(std::min(max_literals, size_of(literals_)));
    connect();
  }

  void separate(std::vector<lp::Row>& cuts) {
    Bits is_covered;
    for (int start = 0, found = 0; start < size_of(literals_) && found < max_cuts && !clock_.expired();
         ++start) {
      if (is_covered[start]) continue;
      Bits members;
      if (grow(start, members) <= 1 + least_violation) continue;
      is_covered |= members;
      std::vector<Literal> clique;
      for (int place = 0; place < size_of(literals_); ++place) {
        if (members[place]) clique.push_back(literals_[place]);
      }
      extend(clique);
      lp::Row& cut = cuts.emplace_back(lp::Row{-lp::infinity, 1, {}});
      for (const Literal literal : clique) add_literal(cut, literal, 1);
      ++found;
    }
  }

 private:
  void connect() {
    std::vector<std::pair<int, int>> memberships;  // (clique, place)
    for (int place = 0; place < size_of(literals_); ++place) {
      for (const int clique : conflicts_.cliques_of(literals_[place]))
        memberships.emplace_back(clique, place);
    }
    std::ranges::sort(memberships);
    clock_.tick(std::int64_t{60} * size_of(memberships));
    neighbours_.resize(literals_.size());
    for (int first = 0, last = 0; first < size_of(memberships); first = last) {
      Bits members;
      for (; last < size_of(memberships) && memberships[last].first == memberships[first].first; ++last) {
        members.set(memberships[last].second);
      }
      for (int index = first; index < last; ++index) neighbours_[memberships[index].second] |= members;
    }
    for (int place = 0; place < size_of(literals_); ++place) neighbours_[place].reset(place);
  }

  // Returns the sum of the members' values.
  double grow(int start, Bits& members) {
    clock_.tick(std::int64_t{2} * size_of(literals_));
    members.set(start);
    double sum = value_of(point_, literals_[start]);
    Bits open = neighbours_[start];
    for (int place = 0; place < size_of(literals_); ++place) {
      if (!open[place]) continue;
      members.set(place);
      sum += value_of(point_, literals_[place]);
      open &= neighbours_[place];
    }
    return sum;
  }

  template <class Action>
  void for_each_rival(Literal literal, Action action) {
    for (const int clique : conflicts_.cliques_of(literal)) {
      clock_.tick(size_of(conflicts_.clique(clique)));
      for (const Literal other : conflicts_.clique(clique)) action(other);
    }
  }

  void keep_rivals_of(Literal literal, std::vector<Literal>& open) {
    ++stamp_;
    for_each_rival(literal, [&](Literal other) { marks_[other] = stamp_; });
    std::erase_if(open, [&](Literal other) {
      return marks_[other] != stamp_ || column_of(other) == column_of(literal);
    });
  }

  void extend(std::vector<Literal>& clique) {
    std::vector<Literal> open;
    ++stamp_;
    for_each_rival(clique.front(), [&](Literal other) {
      if (std::exchange(marks_[other], stamp_) != stamp_) open.push_back(other);
    });
    const int most = size_of(clique) + max_extensions;
    for (int next = 0; !open.empty() && !clock_.expired(); ++next) {
      if (next == most) return;
      if (next == size_of(clique)) clique.push_back(open.front());
      keep_rivals_of(clique[next], open);
    }
  }

  const Point& point_;
  const Conflicts& conflicts_;
  WorkClock& clock_;
  std::vector<Literal> literals_;  // the fractional ones, by falling value
  std::vector<Bits> neighbours_;
  std::vector<int> marks_;  // by literal
  int stamp_ = 0;
};

}  // namespace

void separate_clique_cuts(const Point& point, const Conflicts& conflicts, std::vector<lp::Row>& cuts,
                          WorkClock& clock) {
  CliqueFinder(point, conflicts, clock).separate(cuts);
}

void separate_implied_bounds(const Point& point, const Conflicts& conflicts, std::vector<lp::Row>& cuts,
                             WorkClock& clock) {
  clock.tick(std::int64_t{8} * size_of(conflicts.implications()));
  for (const auto& [premise, consequence] : conflicts.implications()) {
    const Variable& variable = point.variable(consequence.column);
    const double sign = consequence.is_upper ? 1 : -1;
    const double bound = sign * (consequence.is_upper ? variable.range.upper : variable.range.lower);
    const double drop = bound - sign * consequence.value;
    if (drop < 1e-3 || drop > 1e6 ||
        sign * variable.value + drop * (value_of(point, premise) - least_violation) <= bound)
      continue;
    lp::Row& cut =
        cuts.emplace_back(lp::Row{-lp::infinity, bound, {{lp::ColumnIndex(consequence.column), sign}}});
    add_literal(cut, premise, drop);
  }
}

}  // namespace echelon::bnb
