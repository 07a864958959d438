#include "launcher.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>

#include "base/errors.hpp"

#ifdef ECHELON_HAS_MPI
#include <mpi.h>
#endif

namespace echelon::cli {
namespace {

// Those of Open MPI and of MPICH.
constexpr std::array size_variables = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"};

bool is_one_of_several() {
  return std::ranges::any_of(size_variables, [](const char* name) {
    const char* size = std::getenv(name);
    return size != nullptr && std::strtol(size, nullptr, 10) > 1;
  });
}

#ifdef ECHELON_HAS_MPI

// A failing call ends all ranks with MPI's own message.
class MpiRanks : public Ranks {
 public:
  MpiRanks() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_);
    // The programs that `bench` starts are no ranks.
    for (const char* name : size_variables) unsetenv(name);
  }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override { MPI_Finalize(); }

  [[nodiscard]] int count() const override { return count_; }
  [[nodiscard]] int own() const override { return own_; }

  void send(int rank, const std::string& message) override {
    if (message.size() > std::numeric_limits<int>::max())
      throw InputError("the instance is too large to send to other ranks; run it on threads");
    MPI_Send(message.data(), static_cast<int>(message.size()), MPI_BYTE, rank, 0, MPI_COMM_WORLD);
  }

  std::optional<std::string> receive(int rank) override {
    int has_come = 0;
    MPI_Status status;
    MPI_Iprobe(rank, 0, MPI_COMM_WORLD, &has_come, &status);
    if (has_come == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::string message(size, '\0');
    MPI_Recv(message.data(), size, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

 private:
  int count_ = 1;
  int own_ = 0;
};

#endif

}  // namespace

std::unique_ptr<Ranks> join_ranks() {
  if (!is_one_of_several()) return nullptr;
#ifdef ECHELON_HAS_MPI
  return std::make_unique<MpiRanks>();
#else
  throw InputError("this build has no MPI; install libopenmpi-dev and build again, or start one process");
#endif
}

}  // namespace echelon::cli
