#include "proof/routing/tree.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <map>

#include "proof/routing/route_search.hpp"

namespace echelon::proof {
namespace {

using Integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

// With these and the limits on rows, a visit costs less than 2^111 and a route less than 2^124.
constexpr std::int64_t max_multiplier = std::int64_t{1} << 52;
constexpr std::int64_t max_dual_weight = 1 << 22;
constexpr int max_priced_rows = 1 << 13;
constexpr std::int64_t max_name = std::numeric_limits<std::int64_t>::max();

// Holds every outline within the budget that keeps the splits on its path.
struct Node {
  std::vector<std::shared_ptr<const Row>> rows;
  std::vector<int> limits;           // by asset
  std::vector<Ban> bans;             // those that the pool, if any, does not heed yet
  std::shared_ptr<const Pool> pool;  // if set, all the routes that such an outline can use
};

class Tree {
 public:
  Tree(Words& words, const Outline& outline, Ticks budget)
      : words_(words), outline_(outline), budget_(budget) {
    const Ticks van = facts_.instance.vans.fixed_cost.ticks();
    most_vans_ = van == 0 ? facts_.customer_count : std::min<Ticks>(facts_.customer_count, budget / van);
    Node root;
    for (const Asset& asset : outline.assets)
      root.limits.push_back(static_cast<int>(
          asset.cost == 0 ? asset.limit : std::min<Ticks>(asset.limit, budget / asset.cost)));
    nodes_[0] = budget < 0 ? std::nullopt : std::optional(root);
  }

  void check() {
    auto current = nodes_.end();
    for (std::string word = words_.word(); word != "end"; word = words_.word()) {
      if (word == "node") {
        current = nodes_.find(words_.number(0, max_name));
        require(current != nodes_.end(), "no split has made this node");
        if (current->second) heed_bans(*current->second);
        continue;
      }
      require(current != nodes_.end(), "expected \"node\", not \"{:.40}\"", word);
      std::optional<Node>& node = current->second;
      if (word == "split") {
        split(nodes_.extract(std::exchange(current, nodes_.end())).mapped());
      } else if (node && word == "row") {
        node->rows.push_back(std::make_shared<Row>(read_row(words_, outline_, node->limits)));
      } else if (node) {
        require(word == "bound" || word == "reduce" || word == "enumerate", "there is no step \"{:.40}\"",
                word);
        if (take_step(word, *node)) node.reset();
      }
    }
    for (const auto& [name, node] : nodes_)
      require(!node, "node {} is left open, and may hold a plan that beats the claim", name);
  }

 private:
  void heed_bans(Node& node) const {
    if (!node.pool) return;
    const std::vector<Ban> bans = std::exchange(node.bans, {});
    keep_routes(node, [&](const Route& route) {
      return std::ranges::none_of(bans, [&](const Ban& ban) { return ban.bars(route); });
    });
  }

  [[nodiscard]] bool is_usable(const Node& node, int satellite) const {
    return most_vans_ > 0 && (!outline_.has_facilities() || node.limits[satellite] > 0);
  }

  template <class Keeps>
  void keep_routes(Node& node, Keeps keeps) const {
    Pool kept;
    for (const auto& route : *node.pool) {
      if (route->cost <= budget_ && is_usable(node, route->satellite) && keeps(*route)) kept.push_back(route);
    }
    node.pool = std::make_shared<Pool>(std::move(kept));
  }

  // The children of a closed node are closed.
  void split(const std::optional<Node>& parent) {
    std::array<Node*, 2> children{};
    for (Node*& child : children) {
      const auto [entry, is_new] = nodes_.try_emplace(words_.number(0, max_name), parent);
      require(is_new, "node {} exists already", entry->first);
      child = parent ? &*entry->second : nullptr;
    }
    const std::string kind = words_.word();
    if (kind == "count") return split_count(children);
    require(kind == "service" || kind == "arc" || kind == "pair", "there is no split \"{:.40}\"", kind);
    Ban ban{kind == "service" ? Ban::Subject::service
            : kind == "arc"   ? Ban::Subject::arc
                              : Ban::Subject::pair,
            words_.index(kind == "service" ? facts_.satellite_count : facts_.customer_count),
            words_.index(facts_.customer_count)};
    for (Node* const child : children) {
      if (child != nullptr) child->bans.push_back(ban);
      ban.holds = true;
    }
  }

  // The vans at some satellites and some assets number at most so many, or more.
  void split_count(const std::array<Node*, 2>& children) {
    const int most = words_.index(std::numeric_limits<int>::max());
    const std::vector<int> satellites = read_set(words_, facts_.satellite_count);
    const std::vector<int> assets = read_set(words_, size_of(outline_.assets));
    if (children[0] == nullptr) return;
    for (const int sign : {1, -1}) {
      Row row{sign == 1 ? most : -(most + 1)};
      for (const int satellite : satellites) row.vans.emplace_back(satellite, sign);
      for (const int asset : assets) row.assets.emplace_back(asset, sign);
      children[sign == 1 ? 0 : 1]->rows.push_back(std::make_shared<Row>(std::move(row)));
    }
    for (const int asset : assets) children[0]->limits[asset] = std::min(children[0]->limits[asset], most);
  }

  [[nodiscard]] Prices read_prices(const Node& node) {
    const Price cost_weight = words_.number(0, max_multiplier);
    const Price dual_weight = words_.number(1, max_dual_weight);
    std::vector<Price> of_customers(facts_.customer_count);
    for (Price& dual : of_customers) dual = dual_weight * words_.number(-max_multiplier, max_multiplier);
    std::vector<std::pair<const Row*, Price>> of_rows(words_.index(max_priced_rows + 1));
    for (auto& [row, dual] : of_rows) {
      row = node.rows[words_.index(size_of(node.rows))].get();
      dual = dual_weight * words_.number(0, max_multiplier);
    }
    return {outline_, cost_weight, of_customers, of_rows};
  }

  [[nodiscard]] Memory read_memory(const Node& node) {
    Memory memory(node.pool ? 0 : facts_.customer_count, std::vector<bool>(facts_.customer_count));
    for (std::vector<bool>& kept : memory) {
      for (const int customer : read_set(words_, facts_.customer_count)) kept[customer] = true;
    }
    return memory;
  }

  [[nodiscard]] static Price clamped(const Integer& price) {
    const Integer most = Integer(1) << 124;
    return static_cast<Price>(std::clamp<Integer>(price, -most, most));
  }

  // Checks that every outline of the node costs more than `value`, and rules out the assets and routes that
  // would carry one beyond the budget. Returns whether no outline is left.
  bool take_step(const std::string& kind, Node& node) {
    const Ticks value = std::min(words_.number(0, std::numeric_limits<Ticks>::max()) - 1, budget_);
    const Prices prices = read_prices(node);
    Memory memory = read_memory(node);
    if (kind == "bound" && value < budget_) return false;

    Integer surplus = Integer(prices.constant) - Integer(prices.cost_weight) * value;
    for (int asset = 0; asset < size_of(node.limits); ++asset) {
      if (prices.assets[asset] < 0) surplus += Integer(prices.assets[asset]) * node.limits[asset];
    }
    require(surplus > 0, "the duals do not reach the bound {}", format_ticks(value + 1));
    // No vans at this price or above can use up the surplus.
    const Price floor = -clamped((surplus - 1) / std::max<Ticks>(most_vans_, 1));
    const Price gap = value == budget_ ? floor : clamped(Integer(prices.cost_weight) * (budget_ - value));
    const auto refute = [&](const Route& route) {
      std::string name = facts_.instance.satellites[route.satellite].id;
      for (const int stop : route.stops) name += " " + facts_.instance.customers[stop].id;
      throw Rejection(
          fmt::format("the van route {} beats the duals of the bound {}", name, format_ticks(value + 1)));
    };
    for (int satellite = 0; satellite < facts_.satellite_count && !node.pool; ++satellite) {
      if (!is_usable(node, satellite)) continue;
      if (const auto route = find_route({outline_, prices, node.bans, budget_, satellite, floor}, memory))
        refute(*route);
    }
    const auto is_within_gap = [&](const Route& route) {
      const Price price = prices.of(route, gap);
      if (price < floor) refute(route);
      return price < gap;
    };
    if (node.pool) keep_routes(node, is_within_gap);
    if (value == budget_) return true;

    for (int asset = 0; asset < size_of(node.limits); ++asset) {
      const Price price = prices.assets[asset];
      if (price > 0)
        node.limits[asset] = static_cast<int>(std::clamp<Price>((gap - 1) / price, 0, node.limits[asset]));
    }
    if (kind == "enumerate" && !node.pool) {
      Pool pool;
      for (int satellite = 0; satellite < facts_.satellite_count; ++satellite) {
        if (is_usable(node, satellite))
          list_routes({outline_, prices, node.bans, budget_, satellite, gap}, memory, pool);
      }
      node.pool = std::make_shared<Pool>(std::move(pool));
      heed_bans(node);
      keep_routes(node, is_within_gap);
    }
    return false;
  }

  Words& words_;
  const Outline& outline_;
  const Facts& facts_ = outline_.facts;
  Ticks budget_;
  Ticks most_vans_ = 0;
  std::map<std::int64_t, std::optional<Node>> nodes_;  // the leaves so far; empty once closed
};

}  // namespace

void check_tree(Words& words, const Outline& outline, Ticks budget) { Tree(words, outline, budget).check(); }

}  // namespace echelon::proof
