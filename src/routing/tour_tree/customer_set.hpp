// A set of customers as the bits of one word.
#pragma once

#include <bit>
#include <cstdint>

namespace echelon::routing::tour_tree {

class CustomerSet {
 public:
  static constexpr int capacity = 64;

  constexpr CustomerSet() = default;
  [[nodiscard]] static constexpr CustomerSet of(int customer) {
    return CustomerSet(std::uint64_t{1} << customer);
  }

  // The customers 0, ..., count - 1.
  [[nodiscard]] static constexpr CustomerSet first(int count) {
    return CustomerSet(count == capacity ? ~std::uint64_t{0} : of(count).bits_ - 1);
  }

  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  [[nodiscard]] constexpr int size() const { return std::popcount(bits_); }
  [[nodiscard]] constexpr bool contains(int customer) const { return meets(of(customer)); }
  [[nodiscard]] constexpr bool includes(CustomerSet other) const { return (other - *this).empty(); }
  [[nodiscard]] constexpr bool meets(CustomerSet other) const { return !(*this & other).empty(); }

  friend constexpr CustomerSet operator|(CustomerSet a, CustomerSet b) {
    return CustomerSet(a.bits_ | b.bits_);
  }
  friend constexpr CustomerSet operator&(CustomerSet a, CustomerSet b) {
    return CustomerSet(a.bits_ & b.bits_);
  }
  friend constexpr CustomerSet operator-(CustomerSet a, CustomerSet b) {
    return CustomerSet(a.bits_ & ~b.bits_);
  }
  constexpr CustomerSet& operator|=(CustomerSet other) { return *this = *this | other; }
  friend constexpr bool operator==(CustomerSet, CustomerSet) = default;

  // Yields the customers in ascending order.
  struct Iterator {
    std::uint64_t rest;
    constexpr int operator*() const { return std::countr_zero(rest); }
    constexpr void operator++() { rest &= rest - 1; }
    friend constexpr bool operator==(Iterator, Iterator) = default;
  };
  [[nodiscard]] constexpr Iterator begin() const { return {bits_}; }
  [[nodiscard]] static constexpr Iterator end() { return {0}; }

 private:
  constexpr explicit CustomerSet(std::uint64_t bits) : bits_(bits) {}

  std::uint64_t bits_ = 0;
};

}  // namespace echelon::routing::tour_tree
