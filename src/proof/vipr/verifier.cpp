// Every row holds for each solution that meets its assumptions. Once `sol` is used, that is true only of the
// solutions that beat the best listed one; the others meet the claimed bound because that one does.
#include "proof/vipr/verifier.hpp"

#include <deque>
#include <limits>
#include <numeric>
#include <optional>

#include "base/errors.hpp"
#include "base/index.hpp"
#include "proof/vipr/rows.hpp"

namespace echelon::proof {
namespace vipr {
namespace {

constexpr int any_count = std::numeric_limits<int>::max();

class Verifier {
 public:
  Verifier(const WrittenModel& model, Words& words)
      : model_(model),
        words_(words),
        width_(size_of(model.columns)),
        sense_(model.maximizes ? -1 : 1),
        sums_(width_) {}

  Verdict run() {
    read_variables();
    read_objective();
    read_model_rows();
    words_.expect("RTP");
    const std::string claim = words_.word();
    require(claim == "range" || claim == "infeas", R"(expected "range" or "infeas", not "{:.40}")", claim);
    std::optional<Fraction> bound = claim == "range" ? read_limit("-inf") : std::nullopt;
    std::optional<Fraction> reached = claim == "range" ? read_limit("inf") : std::nullopt;
    if (model_.maximizes) std::swap(bound, reached);

    for (int count = read_count("SOL"); count > 0; --count) read_solution();
    require(!reached || (best_ && !beats(*reached, *best_)), "no solution reaches the claimed objective");
    require(!best_ || (claim == "range" && !(bound && beats(*best_, *bound))),
            "a listed solution refutes the claim");
    for (int count = read_count("DER"); count > 0; --count) read_derivation();
    require(words_.is_at_end(), "text follows the last derivation");

    if (claim == "infeas" || bound) {
      require(!rows_.empty() && (bound ? rows_.back().dominates({sense_, *bound, objective_})
                                       : rows_.back().is_contradiction()),
              "the last row does not prove the claim");
      require(rows_.back().assumptions.empty(),
              "the last row rests on an assumption: a branch is not closed");
    }
    if (claim == "infeas") return {"", Verdict::Claim::infeasible};
    const auto shown = [&](const std::optional<Fraction>& value) {
      return value ? std::optional((*value + to_fraction(model_.offset) * sense_).text()) : std::nullopt;
    };
    const bool is_optimal = best_ && bound && best_->compare(*bound) == 0;
    return {"", is_optimal ? Verdict::Claim::optimal : Verdict::Claim::bound, shown(best_), shown(bound)};
  }

 private:
  [[nodiscard]] bool beats(const Fraction& a, const Fraction& b) const { return b.compare(a) == sense_; }

  int read_count(std::string_view section) {
    words_.expect(section);
    return words_.index(any_count);
  }

  std::optional<Fraction> read_limit(std::string_view none) {
    const std::string& word = words_.word();
    return word == none ? std::nullopt : std::optional(to_fraction(word));
  }

  // From here on, variables have the numbers of the model's columns.
  std::shared_ptr<const Vector> read_vector() {
    const std::string& word = words_.word();
    if (word == "OBJ" && objective_) return objective_;
    const Fraction count = to_fraction(word);
    require(count.bottom == 1 && count.top >= 0 && count.top <= width_, "a vector cannot have {:.40} terms",
            word);
    std::map<int, Fraction> values;
    while (count.top > values.size()) {
      const int column = column_of_[words_.index(width_)];
      require(values.emplace(column, to_fraction(words_.word())).second, "a vector names a variable twice");
    }
    return std::make_shared<Vector>(values);
  }

  Row read_row() {
    static_cast<void>(words_.word());  // its name
    const std::string sense = words_.word();
    require(sense == "G" || sense == "L" || sense == "E", "expected G, L or E, not \"{:.40}\"", sense);
    return {sense == "G" ? 1 : sense == "L" ? -1 : 0, to_fraction(words_.word()), read_vector()};
  }

  static std::shared_ptr<const Vector> vector_of(const WrittenModel::Terms& terms, int factor = 1) {
    std::map<int, Fraction> values;
    for (const auto& [column, text] : terms) values[column] = to_fraction(text) * factor;
    return std::make_shared<Vector>(values);
  }

  // Variables are matched by name if they have the model's names, and else by position.
  void read_variables() {
    require(read_count("VAR") == width_, "the model has {} variables, and the certificate another number",
            width_);
    std::map<std::string, int> unnamed;
    for (int column = 0; column < width_; ++column) unnamed[model_.columns[column]] = column;
    for (int variable = 0; variable < width_; ++variable) {
      if (const auto found = unnamed.extract(words_.word())) column_of_.push_back(found.mapped());
    }
    if (size_of(column_of_) < width_) {
      column_of_.resize(width_);
      std::iota(column_of_.begin(), column_of_.end(), 0);
    }
    std::vector<bool> is_integer(width_);
    for (int count = read_count("INT"); count > 0; --count)
      is_integer[column_of_[words_.index(width_)]] = true;
    require(is_integer == model_.is_integer, "the integer variables are not those of the model");
  }

  void read_objective() {
    words_.expect("OBJ");
    require(words_.word() == (model_.maximizes ? "max" : "min"),
            "the objective's sense is not that of the model");
    objective_ = read_vector();
    require(*objective_ == *vector_of(model_.costs, sense_), "the objective is not that of the model");
  }

  // The two sets of inequalities must be equal, up to order and scale.
  void read_model_rows() {
    std::map<std::vector<std::pair<int, Integer>>, const std::string*> unseen;
    for (const WrittenModel::Side& side : model_.sides) {
      const Row row{side.sign, to_fraction(side.value) + to_fraction(side.addend), vector_of(side.terms)};
      unseen.emplace(row.key(side.sign), &side.name);
    }
    const int count = read_count("CON");
    static_cast<void>(words_.number(0, count));  // how many are bounds
    while (size_of(rows_) < count) {
      const Row& row = rows_.emplace_back(read_row());
      for (const int sign : {1, -1}) {
        if (row.sense == -sign) continue;
        const auto found = unseen.find(row.key(sign));
        require(found != unseen.end(), "this row is not in the model");
        found->second = nullptr;
      }
    }
    for (const auto& [key, name] : unseen) {
      if (name != nullptr) throw Rejection("the certificate lacks " + *name);
    }
  }

  void read_solution() {
    static_cast<void>(words_.word());  // its name
    const auto values = read_vector();
    std::vector<Integer> point(width_);
    for (const auto& [column, value] : values->terms) {
      point[column] = value;
      require(!model_.is_integer[column] || value % values->bottom == 0,
              "the solution has a fraction for \"{}\"", model_.columns[column]);
    }
    for (int number = 0; number < size_of(rows_); ++number)
      require(rows_[number].allows(rows_[number].left->at(point, values->bottom)),
              "the solution breaks row {}", number);
    const Fraction value = objective_->at(point, values->bottom);
    if (!best_ || beats(value, *best_)) best_ = value;
  }

  int read_citation() {
    const int number = words_.index(size_of(rows_));
    require(rows_[number].left != nullptr, "row {} is cited after its declared last use", number);
    return number;
  }

  static void inherit(Row& row, const Row& from, int except = -1) {
    for (const int assumption : from.assumptions) {
      const auto place = std::ranges::lower_bound(row.assumptions, assumption);
      if (assumption != except && (place == row.assumptions.end() || *place != assumption))
        row.assumptions.insert(place, assumption);
    }
  }

  Row read_sum() {
    Row sum;
    std::vector<std::pair<const Row*, Fraction>> parts;
    for (int count = words_.index(size_of(rows_) + 1); count > 0; --count) {
      const Row& row = rows_[read_citation()];
      const Fraction& weight = parts.emplace_back(&row, to_fraction(words_.word())).second;
      const int sense = row.sense * weight.top.sign();
      require(sense * sum.sense >= 0, "a multiplier has the wrong sign");
      if (sense != 0) sum.sense = sense;
      if (weight.top != 0) inherit(sum, row);
      make_multiple(sum.rhs.bottom, weight.bottom * row.left->bottom * row.rhs.bottom);
    }
    std::vector<int> touched;
    for (const auto& [row, weight] : parts) {
      Integer factor = sum.rhs.bottom / (weight.bottom * row->left->bottom * row->rhs.bottom) * weight.top;
      sum.rhs.top += factor * row->left->bottom * row->rhs.top;
      factor *= row->rhs.bottom;
      for (const auto& [column, coefficient] : row->left->terms) {
        if (sums_[column].is_zero()) touched.push_back(column);
        sums_[column] += factor * coefficient;
      }
    }
    std::ranges::sort(touched);
    const auto left = std::make_shared<Vector>();
    left->bottom = sum.rhs.bottom;
    for (const int column : touched) {
      if (!sums_[column].is_zero()) left->terms.emplace_back(column, std::exchange(sums_[column], 0));
    }
    sum.left = left;
    return sum;
  }

  void round(Row& sum, int sense) const {
    require(sum.left->is_whole(model_.is_integer), "rounding needs whole coefficients on integer variables");
    if (sum.sense == 0) sum.sense = sense;
    if (sum.sense == 0) return;
    const Fraction truncated{sum.rhs.top / sum.rhs.bottom};
    sum.rhs = sum.allows(truncated) ? truncated : truncated + Fraction{sum.sense};
  }

  void read_split(Row& row) {
    std::vector<const Row*> branches;
    for (int side = 0; side < 2; ++side) {
      const Row& result = rows_[read_citation()];
      const int branch = read_citation();
      require(result.dominates(row), "a branch does not prove the row");
      inherit(row, result, branch);
      branches.push_back(&rows_[branch]);
    }
    const Row& a = *branches[0];
    const Row& b = *branches[1];
    require(a.sense * b.sense == -1 && *a.left == *b.left && a.left->is_whole(model_.is_integer) &&
                a.rhs.is_whole() && a.rhs.compare(b.rhs + Fraction{a.sense}) == 0,
            "the two branches do not cover all solutions");
  }

  void read_derivation() {
    const int number = size_of(rows_);
    require(number < any_count - 1, "there are too many rows");
    Row row = read_row();
    words_.expect("{");
    const std::string reason = words_.word();
    if (reason == "asm") {
      row.assumptions = {number};
    } else if (reason == "lin" || reason == "rnd") {
      Row sum = read_sum();
      if (reason == "rnd") round(sum, row.sense);
      require(sum.dominates(row), "the {}sum of the cited rows does not prove the row",
              reason == "rnd" ? "rounded " : "");
      row.assumptions = std::move(sum.assumptions);
    } else if (reason == "uns") {
      read_split(row);
    } else {
      require(reason == "sol", "\"{:.40}\" is no reason", reason);
      const Fraction step{objective_->is_whole(model_.is_integer) ? -sense_ : 0};
      require(best_ && Row{-sense_, *best_ + step, objective_}.dominates(row),
              "no listed solution justifies the row");
    }
    words_.expect("}");
    if (const int last = static_cast<int>(words_.number(-1, any_count)); last >= 0)
      expiring_.emplace(last, number);
    for (; !expiring_.empty() && expiring_.begin()->first <= number && expiring_.begin()->second < number;
         expiring_.erase(expiring_.begin()))
      rows_[expiring_.begin()->second] = {};
    rows_.push_back(std::move(row));
  }

  const WrittenModel& model_;
  Words& words_;
  int width_;
  int sense_;                   // of a bound on the objective
  std::vector<Integer> sums_;   // by column; zero between sums
  std::vector<int> column_of_;  // by variable
  std::shared_ptr<const Vector> objective_;
  std::optional<Fraction> best_;
  std::deque<Row> rows_;
  std::multimap<int, int> expiring_;  // last use and row
};

}  // namespace
}  // namespace vipr

Verdict verify_vipr(const WrittenModel& model, std::istream& certificate) {
  Words words(certificate);
  try {
    words.expect("VER");
    const std::string& version = words.word();
    if (version != "1.0" && version != "1.1")
      throw InputError(fmt::format("this is VIPR of the unknown version \"{:.40}\"", version));
  } catch (const Rejection&) {
    throw InputError(
        "this is no VIPR certificate, which an LP or MIP needs: it does not begin with \"VER 1.0\"");
  }
  try {
    return vipr::Verifier(model, words).run();
  } catch (const Rejection& rejection) {
    return {words.explain(rejection)};
  }
}

}  // namespace echelon::proof
