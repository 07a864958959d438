// Processes that share one run, as under mpirun. Rank 0 leads and the others answer it. The program
// implements this with MPI; the library itself links none.
#pragma once

#include <optional>
#include <string>

namespace echelon {

// Used by one thread at a time. Messages between two ranks arrive in the order in which they were sent.
class Ranks {
 public:
  virtual ~Ranks() = default;

  [[nodiscard]] virtual int count() const = 0;
  [[nodiscard]] virtual int own() const = 0;

  // May wait until the other rank receives.
  virtual void send(int rank, const std::string& message) = 0;

  // Does not wait: nothing if no message has come from that rank.
  [[nodiscard]] virtual std::optional<std::string> receive(int rank) = 0;
};

}  // namespace echelon
