#include "stochastic/travel/responses.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "stochastic/fixings.hpp"

namespace echelon::stochastic {
namespace {

Response outsource_all(const FirstStage& stage, const Fixings& fixings, const Question& question) {
  std::vector<double> appeal(stage.size());
  for (int choice = stage.facility_count(); choice < stage.size(); ++choice)
    appeal[choice] = -question.prices[choice].units();
  Response response{fixings.round(appeal), Cost(), {}};
  for (int customer = 0; customer < size_of(stage.instance().customers); ++customer) {
    response.recourse += stage.instance().customers[customer].outsourcing_cost;
    response.plan.outsourced[customer] = 1;
  }
  return response;
}

}  // namespace

Cost value_of(const Response& response, const Question& question) {
  return response.recourse + price_of(response.design, question.prices);
}

bool is_always_open(const Question& question, int facility) {
  return question.fixings[facility] == Fixing::made ||
         (question.fixings[facility] == Fixing::free && question.prices[facility] < Cost());
}

Answer trivial_answer(const FirstStage& stage, const Question& question) {
  const Fixings fixings(stage, question.fixings);
  std::vector<double> prices;
  for (const Cost price : question.prices) prices.push_back(price.units());
  return {Cost::of(fixings.least_sum(prices)) - Cost::from_ticks(1),
          {outsource_all(stage, fixings, question)}};
}

Response response_of(const FirstStage& stage, const Question& question, const routing::Network& network,
                     const routing::Plan& plan, std::span<const int> allocations) {
  Solution routes = to_solution(network, plan);
  Response response{{}, Cost(), {std::move(routes.trucks), std::move(routes.vans), {}}};
  std::set<int> choices;
  for (const routing::VanRoute& van : plan.vans) response.recourse += cost_of(network, van);
  for (const routing::TruckRoute& truck : plan.trucks) {
    response.recourse += cost_of(network, truck);
    choices.insert(truck.satellites.begin(), truck.satellites.end());
  }
  for (const int choice : allocations) {
    const Allocation to = stage.allocation_of(choice);
    choices.insert({choice, FirstStage::satellite(to.satellite), stage.depot(to.depot)});
    const int customer = stage.customer_of(choice);
    if (plan.carriers[customer].delivery != routing::no_truck) continue;
    response.plan.outsourced[customer] = 1;
    response.recourse += stage.instance().customers[customer].outsourcing_cost;
  }
  for (int facility = 0; facility < stage.facility_count(); ++facility) {
    if (is_always_open(question, facility)) choices.insert(facility);
  }
  response.design.assign(choices.begin(), choices.end());
  return response;
}

void rank(std::vector<Response>& responses, const Question& question) {
  std::ranges::stable_sort(responses, {}, [&](const Response& response) {
    return std::pair(value_of(response, question), response.design);
  });
  std::vector<Response> distinct;
  for (Response& response : responses) {
    if (std::ranges::count(distinct, response.design, &Response::design) == 0)
      distinct.push_back(std::move(response));
  }
  responses = std::move(distinct);
}

}  // namespace echelon::stochastic
