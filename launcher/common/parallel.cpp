#include "common/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "platform/cores.hpp"
#include "platform/streams.hpp"
#include "support/numbers.hpp"

namespace samvm::launcher {
namespace {

/// More jobs than cores would slow each one, until a correct program ran out of time.
unsigned default_jobs() {
  const unsigned cores = platform::usable_cores();
  // Slurm need not bind a job to the cores that it grants.
  for (const char* name : {"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"}) {
    if (const auto granted = support::parse_int32(platform::environment(name)); granted && *granted > 0) {
      return std::min(cores, static_cast<unsigned>(*granted));
    }
  }
  return cores;
}

}  // namespace

void for_each_in_parallel(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_work = [&] {
    try {
      for (std::size_t index = next++; index < count && !failed && !platform::interrupted(); index = next++) {
        work(index);
      }
    } catch (...) {
      if (!failed.exchange(true)) {
        failure = std::current_exception();
      }
    }
  };

  const std::size_t wanted = std::min<std::size_t>(count, jobs == 0 ? default_jobs() : jobs);
  std::vector<std::thread> others;
  others.reserve(wanted);
  try {
    while (others.size() + 1 < wanted) {
      others.emplace_back(take_work);
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // The host allows no more threads, so those that it gave share all of the work.
  }
  take_work();
  for (std::thread& thread : others) {
    thread.join();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace samvm::launcher
