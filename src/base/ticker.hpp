// Calls a function at a steady pace on a thread of its own, until destroyed.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace echelon {

class Ticker {
 public:
  Ticker(std::chrono::milliseconds period, std::function<void()> action)
      : thread_([this, period, act = std::move(action)] {
          std::unique_lock lock(mutex_);
          while (!wake_.wait_for(lock, period, [this] { return done_; })) act();
        }) {}
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;

  ~Ticker() {
    {
      const std::lock_guard lock(mutex_);
      done_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace echelon
