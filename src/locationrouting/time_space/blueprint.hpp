// A model while it is being written, and the blocks of rows that make it up. docs/ddd.md has the formulas.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "locationrouting/time_space/choice.hpp"
#include "locationrouting/time_space/time_points.hpp"
#include "lp/program_writer.hpp"

namespace echelon::locationrouting::time_space {

using lp::ProgramWriter;
using lp::Scale;
using lp::Sum;

// A customer's demand leaves a node of a satellite on one particular arc.
struct Boarding {
  int satellite = 0;
  int node = 0;
  Time latest;  // departure of that van
  Sum flow;
};

// A truck's stop at a satellite.
struct Call {
  Sum is_made;
  std::vector<Sum> landings;    // by node: the arcs that end there
  std::vector<Sum> departures;  // by node: the arcs that start there
};

struct Blueprint {
  // 0 for a choice that preprocessing has ruled out.
  [[nodiscard]] const Sum& operator[](const Choice& choice) const {
    const auto found = choices.find(choice);
    return found == choices.end() ? zero : found->second;
  }

  // "C3", "S1" or "D2"; with a node "C3.0".
  [[nodiscard]] std::string name(int vertex) const;
  [[nodiscard]] std::string name(int vertex, int node) const;

  // The coefficient of a capacity: loads are multiples of the demands' common divisor.
  [[nodiscard]] double room(Load capacity) const;

  const TimePoints& points;
  const Scope& scope;
  const Network& network;
  ProgramWriter writer;
  Scale<Time> time{};
  Scale<Load> load{};
  Load load_grain{};

  Sum zero{};
  std::map<Choice, Sum> choices{};
  std::vector<Sum> is_open{};                      // by vertex
  std::vector<Sum> rides{};                        // as in the scope
  std::vector<std::vector<Call>> calls{};          // by leader and satellite
  std::vector<std::vector<Boarding>> boardings{};  // by customer
};

// The rides, and a path through the network for each truck that has a load.
void write_trucks(Blueprint& model);

// The arcs of the vans, and along them a flow of each demand from its ride to its customer.
void write_vans(Blueprint& model);

// The times at satellites, and in the compact model at customers, as continuous columns.
void write_continuous_times(Blueprint& model);

// The times at satellites as nodes of the network.
void write_discrete_times(Blueprint& model);

}  // namespace echelon::locationrouting::time_space
