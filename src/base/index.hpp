// Indices that know what they count, so that a row number cannot address a column.
#pragma once

#include <iterator>

namespace echelon {

// Made from an int only on purpose, and read as one freely: it subscripts any array, but a function that
// takes one kind of index refuses another.
template <class Kind>
class Index {
 public:
  constexpr Index() = default;
  constexpr explicit Index(int value) : value_(value) {}
  template <class Other>
  explicit Index(Index<Other>) = delete;

  constexpr operator int() const { return value_; }
  constexpr Index& operator++() {
    ++value_;
    return *this;
  }

 private:
  int value_ = 0;
};

// The size of a container as the int that all our indices are.
template <class Container>
[[nodiscard]] constexpr int size_of(const Container& container) {
  return static_cast<int>(std::size(container));
}

}  // namespace echelon
