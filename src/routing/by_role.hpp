// One value for deliveries and one for pickups.
//
// The two mirror each other. Reverse time and every road, and a van that hands its pickups to a later truck
// becomes one that loads from an earlier truck.
#pragma once

#include <array>

#include "model/solution.hpp"

namespace echelon::routing {

inline constexpr std::array roles = {TruckRole::delivery, TruckRole::pickup};

[[nodiscard]] constexpr TruckRole opposite(TruckRole role) {
  return role == TruckRole::delivery ? TruckRole::pickup : TruckRole::delivery;
}

template <class Value>
struct ByRole {
  Value delivery{};
  Value pickup{};

  [[nodiscard]] Value& operator[](TruckRole role) { return role == TruckRole::delivery ? delivery : pickup; }
  [[nodiscard]] const Value& operator[](TruckRole role) const {
    return role == TruckRole::delivery ? delivery : pickup;
  }

  bool operator==(const ByRole&) const = default;
};

}  // namespace echelon::routing
