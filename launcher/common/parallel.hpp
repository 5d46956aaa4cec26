// Shares numbered pieces of work among threads.
#pragma once

#include <cstddef>
#include <functional>

namespace samvm::launcher {

/// Calls `work` once for each index below `count`, in rising order, on up to `jobs` threads; 0 means one for each core
/// that this process may use. No more work is begun after an exception or platform::interrupted(). The first exception
/// is thrown again once every thread has finished.
void for_each_in_parallel(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work);

}  // namespace samvm::launcher
