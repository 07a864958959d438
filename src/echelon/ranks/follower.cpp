// A rank that answers the leader (leader.hpp). It solves on another thread, so that it can hear a `stop`.
#include <chrono>
#include <future>
#include <map>
#include <thread>

#include "echelon/echelon.hpp"
#include "echelon/ranks/messages.hpp"
#include "io/instance_json.hpp"

namespace echelon {
namespace {

using ranks::Reply;
using ranks::Request;

// Between two looks for a message. Waiting for the solvers ends as soon as they do.
constexpr std::chrono::microseconds idle_period{100};
constexpr std::chrono::milliseconds busy_period{5};

Limits memory_limit(std::optional<double> gigabytes) {
  Limits limits;
  limits.gigabytes = gigabytes;
  return limits;
}

// This rank's part of one panel.
class Share {
 public:
  Share(const Request& opening, const Ranks& ranks)
      : instance_(io::parse_instance_json(opening.instance)),
        stage_(instance_),
        run_(memory_limit(opening.gigabytes), opening.threads),
        panel_(stage_, opening.subproblems, run_.workers, ranks.own(), ranks.count()) {}

  Reply answer(const Request& request) {
    Reply reply;
    WorkClock clock = run_.clock.fork(request.work_left);
    try {
      reply.answers = panel_.ask(request.prices, {{}, request.fixings, request.work, request.gap}, clock);
    } catch (const std::exception& error) {
      reply.failure = error.what();
    }
    reply.work = clock.spent();
    reply.is_out_of_memory = run_.watchdog.reason() == StopReason::memory;
    return reply;
  }

  void stop() { run_.watchdog.stop(StopReason::interrupt); }

 private:
  Instance instance_;
  stochastic::FirstStage stage_;
  Run run_;
  stochastic::LocalPanel panel_;
};

}  // namespace

void serve_scenarios(Ranks& ranks) {
  std::map<std::uintptr_t, Share> shares;
  std::future<Reply> reply;
  while (true) {
    if (reply.valid() && reply.wait_for(busy_period) == std::future_status::ready)
      ranks.send(0, encode(reply.get()));
    const std::optional<std::string> message = ranks.receive(0);
    if (!message) {
      if (!reply.valid()) std::this_thread::sleep_for(idle_period);
      continue;
    }
    Request request = ranks::decode_request(*message);
    const std::uintptr_t panel = request.panel;
    switch (request.kind) {
      case Request::Kind::open:
        shares.try_emplace(panel, request, ranks);
        break;
      case Request::Kind::ask:
        reply = std::async(std::launch::async, &Share::answer, &shares.at(panel), std::move(request));
        break;
      case Request::Kind::stop:
        shares.at(panel).stop();
        break;
      case Request::Kind::close:
        shares.erase(panel);
        break;
      case Request::Kind::leave:
        return;
    }
  }
}

}  // namespace echelon
