#include "echelon/ranks/messages.hpp"

#include <cstring>
#include <map>
#include <string_view>
#include <type_traits>
#include <utility>

#include "base/errors.hpp"

namespace echelon::ranks {
namespace {

// Writes values, or reads them back. One list of fields serves both, so the two cannot disagree.
class Wire {
 public:
  Wire() = default;
  explicit Wire(std::string_view bytes) : unread_(bytes) {}

  [[nodiscard]] std::string written() && { return std::move(written_); }

  template <class... Values>
  void pass(Values&... values) {
    (pass_one(values), ...);
  }

 private:
  template <class Value>
  requires std::is_trivially_copyable_v<Value>
  void pass_one(Value& value) {
    if (!unread_) {
      written_.resize(written_.size() + sizeof value);
      std::memcpy(&written_[written_.size() - sizeof value], &value, sizeof value);
      return;
    }
    if (unread_->size() < sizeof value) throw InternalError("a message between ranks is cut short");
    std::memcpy(&value, unread_->data(), sizeof value);
    unread_->remove_prefix(sizeof value);
  }

  template <class List>
  requires requires(List list) { list.resize(0); }
  void pass_one(List& list) {
    std::size_t size = list.size();
    pass(size);
    list.resize(size);
    for (auto& element : list) pass(element);
  }

  void pass_one(std::pair<int, double>& entry) { pass(entry.first, entry.second); }
  void pass_one(std::map<int, double>& map) {
    std::vector<std::pair<int, double>> entries(map.begin(), map.end());
    pass(entries);
    map.insert(entries.begin(), entries.end());
  }

  void pass_one(Truck& truck) { pass(truck.depot, truck.role, truck.departure, truck.stops, truck.id); }
  void pass_one(Van& van) {
    pass(van.satellite, van.departure, van.stops, van.arrival, van.pickup_truck, van.id);
  }
  void pass_one(ScenarioPlan& plan) { pass(plan.trucks, plan.vans, plan.outsourced); }
  void pass_one(stochastic::Response& response) { pass(response.design, response.recourse, response.plan); }
  void pass_one(stochastic::Answer& answer) { pass(answer.bound, answer.responses); }
  void pass_one(Reply& reply) { pass(reply.answers, reply.work, reply.is_out_of_memory, reply.failure); }
  void pass_one(Request& request) {
    pass(request.kind, request.panel, request.instance, request.subproblems, request.threads,
         request.gigabytes);
    pass(request.prices, request.fixings, request.work, request.gap, request.work_left);
  }

  std::string written_;
  std::optional<std::string_view> unread_;
};

template <class Message>
std::string to_bytes(Message& message) {
  Wire wire;
  wire.pass(message);
  return std::move(wire).written();
}

template <class Message>
Message from_bytes(std::string_view bytes) {
  Message message;
  Wire(bytes).pass(message);
  return message;
}

}  // namespace

std::string encode(Request request) { return to_bytes(request); }
std::string encode(Reply reply) { return to_bytes(reply); }
Request decode_request(const std::string& bytes) { return from_bytes<Request>(bytes); }
Reply decode_reply(const std::string& bytes) { return from_bytes<Reply>(bytes); }

}  // namespace echelon::ranks
