#include <algorithm>
#include <atomic>
#include <numeric>
#include <string>
#include <thread>
#include <type_traits>
#include <vector>

#include "base/errors.hpp"
#include "base/index.hpp"
#include "base/parameters.hpp"
#include "base/random.hpp"
#include "base/run.hpp"
#include "base/units.hpp"
#include "support/catch.hpp"

namespace echelon {

static_assert(!std::is_constructible_v<Index<struct RowKind>, Index<struct ColumnKind>>);
static_assert(!std::is_convertible_v<int, Index<struct RowKind>>);
static_assert(!std::is_convertible_v<Cost, Time>);

TEST_CASE("decimals add up exactly") {
  CHECK(Cost::of(0.1) + Cost::of(0.2) == Cost::of(0.3));
  CHECK(Load::of(2.5) * 3 - Load::of(0.5) == Load::of(7));
  CHECK(to_ticks(0.0000014) == 1);
  CHECK(to_ticks(-0.0000016) == -2);
  CHECK(to_ticks(max_magnitude) == 1'000'000'000'000'000);
}

TEST_CASE("ticks print as the shortest exact decimal") {
  CHECK(format_ticks(0) == "0");
  CHECK(format_ticks(50'000'000) == "50");
  CHECK(format_ticks(31'620'000) == "31.62");
  CHECK(format_ticks(-1) == "-0.000001");
  CHECK(format_ticks(INT64_MIN) == "-9223372036854.775808");
}

TEST_CASE("division rounds up without overflow") {
  CHECK(divide_up(0, 5) == 0);
  CHECK(divide_up(10, 5) == 2);
  CHECK(divide_up(11, 5) == 3);
  CHECK(divide_up(INT64_MAX, 2) == std::int64_t{1} << 62);
}

TEST_CASE("random numbers are SplitMix64's, and depend on the seed alone") {
  CHECK(mix(0) == 0xe220a8397b1dcdaf);  // the generator's first output from state 0
  CHECK(Random(7).next() == Random(7).next());
  CHECK(Random(7).next() != Random(8).next());
}

TEST_CASE("random draws cover their range evenly") {
  Random random(1);
  std::vector<int> counts(6);
  for (int draw = 0; draw < 6000; ++draw) ++counts.at(random.between(-2, 3) + 2);
  // The standard deviation of each count is 29.
  for (const int count : counts) CHECK(std::abs(count - 1000) < 150);
}

TEST_CASE("a shuffle reorders and loses nothing") {
  std::vector<int> sorted(50);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::vector<int> items = sorted;
  Random(3).shuffle(items);
  CHECK(items != sorted);
  CHECK(std::is_permutation(items.begin(), items.end(), sorted.begin()));
}

TEST_CASE("a parameter takes its own kind of value and keeps the old one otherwise") {
  bool flag = true;
  int count = 3;
  double share = 0.5;
  const Parameters parameters = {{"flag", &flag, ""}, {"count", &count, ""}, {"share", &share, ""}};
  parameters[0].set("off");
  parameters[1].set("12");
  parameters[2].set("1e-3");
  CHECK_THROWS_AS(parameters[0].set("maybe"), InputError);
  for (const char* text : {"", "-1", "1.5", "7 ", "99999999999"}) {
    CHECK_THROWS_AS(parameters[1].set(text), InputError);
  }
  for (const char* text : {"nan", "inf", "1e999"}) CHECK_THROWS_AS(parameters[2].set(text), InputError);
  CHECK(parameters[0].text() == "false");
  CHECK(count == 12);
  CHECK(share == 0.001);
}

TEST_CASE("a forked clock expires no later than its parent") {
  WorkClock clock(100);
  clock.tick(70);
  CHECK(clock.fork(10).remaining() == 10);
  WorkClock subtask = clock.fork(50);
  subtask.tick(29);
  CHECK_FALSE(subtask.expired());
  subtask.tick(1);
  CHECK_THROWS_AS(subtask.throw_if_expired(), LimitReached);
  clock.join(subtask);
  CHECK(clock.expired());
}

TEST_CASE("the watchdog names the limit that stopped the run") {
  Limits limits;
  CHECK_FALSE(Watchdog(limits).clock().expired());
  limits.gigabytes = 1e-6;
  CHECK(Watchdog(limits).reason() == StopReason::memory);
  limits.seconds = 0;
  CHECK(Watchdog(limits).reason() == StopReason::time);
}

TEST_CASE("an interrupt reaches clocks that were forked before it") {
  std::atomic<bool> interrupt = false;
  Limits limits;
  limits.interrupt = &interrupt;
  const Watchdog watchdog(limits);
  const WorkClock subtask = watchdog.clock().fork();
  CHECK_FALSE(subtask.expired());
  interrupt = true;
  while (!subtask.expired()) std::this_thread::yield();
  CHECK(watchdog.reason() == StopReason::interrupt);
}

TEST_CASE("nested parallel loops count the same work on any number of threads") {
  for (const int threads : {1, 2, 5}) {
    const Workers workers(threads);
    WorkClock clock;
    workers.for_each(10, clock, [&](int outer, WorkClock& outer_clock) {
      workers.for_each(10, outer_clock, [&](int inner, WorkClock& own) { own.tick(10 * outer + inner); });
    });
    CHECK(clock.spent() == 99 * 100 / 2);
  }
}

TEST_CASE("a parallel loop runs every task and passes on the first failure") {
  for (const int threads : {1, 3}) {
    WorkClock clock;
    const auto task = [](int index, WorkClock& own) {
      own.tick(1);
      if (index >= 4) throw InputError(std::to_string(index));
    };
    CHECK_THROWS_WITH(Workers(threads).for_each(9, clock, task), "4");
    CHECK(clock.spent() == 9);
  }
}

TEST_CASE("the progress table has a header, then rows with the gap") {
  std::vector<std::string> lines;
  {
    Run run({}, 1, 0, [&](std::string_view line) { lines.emplace_back(line); });
    run.progress.report_bound(90);
    run.progress.report_incumbent(100, "diving");
    run.progress.print("done");
  }
  REQUIRE(lines.size() >= 3);
  CHECK(lines.front().find("incumbent") != std::string::npos);
  CHECK(lines.back().find("10.00%") != std::string::npos);
}

}  // namespace echelon
