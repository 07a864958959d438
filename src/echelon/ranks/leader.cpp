#include "echelon/ranks/leader.hpp"

#include <fmt/core.h>

#include <chrono>
#include <exception>
#include <thread>
#include <utility>

#include "echelon/echelon.hpp"
#include "echelon/ranks/messages.hpp"
#include "io/instance_json.hpp"

namespace echelon {
namespace ranks {
namespace {

using stochastic::Answer;
using stochastic::PriceTable;
using Kind = Request::Kind;

constexpr std::chrono::microseconds poll_period{100};

void tell_all(Ranks& ranks, Request request) {
  const std::string message = encode(std::move(request));
  for (int rank = 1; rank < ranks.count(); ++rank) ranks.send(rank, message);
}

class SharedPanel : public stochastic::Panel {
 public:
  SharedPanel(const stochastic::FirstStage& stage, stochastic::Subproblems subproblems, Run& run)
      : run_(run), ranks_(*run.ranks), own_(stage, subproblems, run.workers, 0, ranks_.count()) {
    tell_all(ranks_, {Kind::open, id(), io::instance_to_json(stage.instance()), subproblems,
                      run.workers.threads(), run.limits.gigabytes});
  }
  SharedPanel(const SharedPanel&) = delete;
  SharedPanel& operator=(const SharedPanel&) = delete;
  ~SharedPanel() override { tell_all(ranks_, {Kind::close, id()}); }

  std::vector<Answer> ask(const PriceTable& prices, const stochastic::Question& question,
                          WorkClock& clock) override {
    for (int rank = 1; rank < ranks_.count(); ++rank) {
      ranks_.send(rank, encode(Request{.kind = Kind::ask,
                                       .panel = id(),
                                       .prices = share_of(rank, prices),
                                       .fixings = {question.fixings.begin(), question.fixings.end()},
                                       .work = question.work,
                                       .gap = question.gap,
                                       .work_left = clock.remaining()}));
    }

    // Whatever happens here, the replies must be taken.
    std::vector<Reply> replies(ranks_.count());
    std::exception_ptr failure;
    try {
      replies.front().answers = own_.ask(share_of(0, prices), question, clock);
    } catch (...) {
      failure = std::current_exception();
    }
    for (int rank = 1; rank < ranks_.count(); ++rank) replies[rank] = await(rank, failure != nullptr);
    if (failure) std::rethrow_exception(failure);

    for (int rank = 1; rank < ranks_.count(); ++rank) {
      if (!replies[rank].failure.empty())
        throw InternalError(fmt::format("on rank {}: {}", rank, replies[rank].failure));
      clock.tick(replies[rank].work);
    }
    std::vector<Answer> answers(prices.size());
    for (int scenario = 0; scenario < size_of(prices); ++scenario)
      answers[scenario] = std::move(replies[scenario % ranks_.count()].answers[scenario / ranks_.count()]);
    return answers;
  }

 private:
  [[nodiscard]] std::uintptr_t id() const { return reinterpret_cast<std::uintptr_t>(this); }

  [[nodiscard]] PriceTable share_of(int rank, const PriceTable& prices) const {
    PriceTable share;
    for (int scenario = rank; scenario < size_of(prices); scenario += ranks_.count())
      share.push_back(prices[scenario]);
    return share;
  }

  // Time and signals are watched here alone, and passed on.
  Reply await(int rank, bool has_failed) {
    for (;; std::this_thread::sleep_for(poll_period)) {
      if (const std::optional<std::string> message = ranks_.receive(rank)) {
        Reply reply = decode_reply(*message);
        if (reply.is_out_of_memory) run_.watchdog.stop(StopReason::memory);
        return reply;
      }
      if ((has_failed || run_.watchdog.reason() != StopReason::none) && !std::exchange(has_stopped_, true))
        tell_all(ranks_, {Kind::stop, id()});
    }
  }

  Run& run_;
  Ranks& ranks_;
  stochastic::LocalPanel own_;
  bool has_stopped_ = false;
};

}  // namespace

std::unique_ptr<stochastic::Panel> make_panel(const stochastic::FirstStage& stage,
                                              stochastic::Subproblems subproblems, Run& run) {
  if (run.ranks == nullptr) return make_local_panel(stage, subproblems, run);
  return std::make_unique<SharedPanel>(stage, subproblems, run);
}

}  // namespace ranks

void dismiss(Ranks& ranks) { ranks::tell_all(ranks, {}); }

}  // namespace echelon
