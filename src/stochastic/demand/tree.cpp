#include "stochastic/demand/tree.hpp"

#include <cmath>
#include <memory>
#include <utility>

#include "bnb/tree_search.hpp"

namespace echelon::stochastic::demand {
namespace {

// A value this close to a whole number is whole.
constexpr double wholeness = 1e-7;

// The trees are small, so few candidates are worth a probe, and each only once.
constexpr int probed_candidates = 4;

// In the order in which they are branched on.
enum class Family : std::uint8_t { satellite, fleet, allocation, tour, van_pair, truck_pair };

// A sum of columns that is whole in every plan.
struct Measure {
  Family family = Family::satellite;
  int first = 0;
  int second = 0;

  // A second index is a customer or a satellite, and so fits in a byte.
  [[nodiscard]] std::uint64_t key() const {
    return static_cast<std::uint64_t>(first) << 16 | static_cast<std::uint64_t>(second) << 8 |
           static_cast<std::uint64_t>(family);
  }
  static Measure of(std::uint64_t key) {
    return {static_cast<Family>(key & 0xff), static_cast<int>(key >> 16), static_cast<int>(key >> 8 & 0xff)};
  }
};

struct Child : bnb::Decision {
  Restrictions restrictions;
};

struct SavedBasis : bnb::Snapshot {
  lp::Basis basis;
  [[nodiscard]] std::size_t bytes() const override { return basis.columns.size() + basis.rows.size(); }
};

void decide_pair(std::vector<Company>& companies, const Measure& pair, bool together) {
  const auto company = together ? &Company::with : &Company::without;
  companies[pair.first].*company |= only(pair.second);
  companies[pair.second].*company |= only(pair.first);
}

class Hooks : public bnb::Relaxation, public bnb::Pricer, public bnb::Brancher {
 public:
  Hooks(const Network& network, Master& master, Restrictions root, std::vector<Outline>& outlines)
      : network_(network), master_(master), restrictions_(std::move(root)), outlines_(outlines) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override {
    if (decision != nullptr) restrictions_ = dynamic_cast<const Child&>(*decision).restrictions;
    master_.restrict_to(restrictions_, node.clock());
    if (parent) master_.set_basis(dynamic_cast<const SavedBasis&>(*parent).basis);
  }

  void solve(bnb::Node& node) override {
    master_.solve(node.clock());
    if (node.depth() == 0) master_.mark_root();
  }

  [[nodiscard]] double objective() const override { return master_.objective(); }

  [[nodiscard]] std::shared_ptr<const bnb::Snapshot> save(bnb::Node& /*node*/) override {
    auto saved = std::make_shared<SavedBasis>();
    saved->basis = master_.basis();
    return saved;
  }

  bool price(bnb::Node& node) override {
    const Master::Pricing pricing = master_.price(node.clock());
    node.raise_bound(pricing.bound);
    return pricing.has_added;
  }

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override {
    std::vector<bnb::Candidate> found;
    for (const auto& [key, value] : measures()) {
      const double fraction = value - std::floor(value);
      if (fraction < wholeness || fraction > 1 - wholeness) continue;
      found.push_back({key, static_cast<int>(Measure::of(key).family), value, {fraction, 1 - fraction}});
    }
    if (found.empty()) return accept_or_branch_on_passing(node);
    const int first = std::ranges::min(found, {}, &bnb::Candidate::family).family;
    const int last = first == 0 ? first : std::max(first, static_cast<int>(Family::tour));
    std::erase_if(found, [&](const bnb::Candidate& candidate) { return candidate.family > last; });
    return found;
  }

  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& candidate,
                                                              int side) const override {
    auto child = std::make_shared<Child>();
    Restrictions& restrictions = child->restrictions = restrictions_;
    const Measure measure = Measure::of(candidate.key);
    const bool up = side == 1;
    switch (measure.family) {
      case Family::satellite:
        (up ? restrictions.opened : restrictions.closed) |= only(measure.first);
        break;
      case Family::fleet:
        (up ? restrictions.fleets[measure.first].lower : restrictions.fleets[measure.first].upper) =
            std::floor(candidate.value) + side;
        break;
      case Family::allocation:
        for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
          if ((satellite == measure.second) != up) restrictions.allowed[satellite] &= ~only(measure.first);
        }
        break;
      case Family::tour:
        restrictions.fixed[measure.first] = side;
        break;
      case Family::van_pair:
        decide_pair(restrictions.in_van, measure, up);
        break;
      case Family::truck_pair:
        decide_pair(restrictions.in_truck, measure, up);
        break;
    }
    return child;
  }

  bnb::Probe probe(const bnb::Decision& decision, const bnb::ProbeRequest& /*request*/, const bnb::Node& node,
                   WorkClock& clock) override {
    const double estimate = master_.estimate(dynamic_cast<const Child&>(decision).restrictions, clock);
    return {std::min(estimate, node.cutoff()), -infinity};
  }

 private:
  [[nodiscard]] std::map<std::uint64_t, double> measures() const {
    std::map<std::uint64_t, double> sums;
    for (const std::pair<int, double>& used : master_.support()) {
      const auto count = [&](const Measure& measure) { sums[measure.key()] += used.second; };
      const Route& route = master_.route(used.first);
      if (route.kind == Kind::opening) {
        count({Family::satellite, route.home});
        continue;
      }
      const bool is_van = route.kind == Kind::van;
      count({Family::fleet, is_van ? network_.depot_count() : route.home});
      if (!is_van && master_.is_roomy(route.home)) {
        count({Family::tour, used.first});
        continue;
      }
      for (const int customer : members_of(route.customers)) {
        if (is_van) count({Family::allocation, customer, route.home});
        for (const int other : members_of(route.customers & (only(customer) - 1)))
          count({is_van ? Family::van_pair : Family::truck_pair, customer, other});
      }
    }
    return sums;
  }

  // With whole measures, the columns that share a customer differ only in their loads, or are trucks that all
  // stop where the customer needs them. Then the one with the largest value stands for all.
  [[nodiscard]] Outline outline() const {
    std::vector<std::pair<int, double>> support = master_.support();
    std::ranges::sort(support, {}, [](const auto& used) { return std::pair(-used.second, used.first); });
    Outline whole;
    whole.carried.resize(network_.customer_count());
    std::vector<Set> served(network_.satellite_count());
    Set without_van = only(network_.customer_count()) - 1;
    Set without_truck = without_van;
    for (const auto& [column, value] : support) {
      const Route& route = master_.route(column);
      if (route.kind != Kind::van) continue;
      int position = 0;
      for (const int customer : members_of(route.customers))
        whole.carried[customer] += value * route.carried[position++];
      if ((route.customers & ~without_van) != 0) continue;
      without_van &= ~route.customers;
      served[route.home] |= route.customers;
      whole.vans.push_back({route.home, master_.stops_of(route), {}});
    }
    for (const auto& [column, value] : support) {
      const Route& route = master_.route(column);
      if (route.kind != Kind::truck) continue;
      Set riders = 0;
      for (const int satellite : members_of(route.satellites))
        riders |= served[satellite] & route.customers & without_truck;
      if (riders == 0) continue;
      without_truck &= ~riders;
      whole.trucks.push_back({route.home, members_of(riders), master_.stops_of(route)});
    }
    return whole;
  }

  std::vector<bnb::Candidate> accept_or_branch_on_passing(bnb::Node& node) {
    const Outline& whole = outlines_.emplace_back(outline());
    Set paid = restrictions_.opened;
    for (const Trip& van : whole.vans) paid |= only(van.home);
    for (const Trip& truck : whole.trucks) {
      for (const int satellite : truck.satellites) {
        if (!holds(paid, satellite)) return {{Measure{Family::satellite, satellite}.key()}};
      }
    }
    node.offer({master_.objective(), std::make_shared<bnb::Solution>(), "routes"});
    return {};
  }

  const Network& network_;
  Master& master_;
  Restrictions restrictions_;
  std::vector<Outline>& outlines_;
};

}  // namespace

TreeResult search_routes(const Network& network, Master& master, const Terms& terms, double incumbent,
                         WorkClock& clock) {
  TreeResult result;
  const auto hooks = std::make_shared<Hooks>(network, master, master.pose(terms, clock), result.outlines);
  std::vector<bnb::Lane> lanes = {{hooks, hooks, {}, {}, hooks}};
  bnb::SearchSettings settings;
  settings.target.absolute_gap = closing_gap;
  settings.branching.stage_widths = {probed_candidates};
  settings.branching.reliability = 1;
  bnb::Incumbent known;
  if (incumbent < infinity) known = {incumbent, std::make_shared<bnb::Solution>(), "memory"};
  result.bound = bnb::search_tree(lanes, settings, known, Workers(1), clock, nullptr).bound;
  return result;
}

}  // namespace echelon::stochastic::demand
