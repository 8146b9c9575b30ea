#pragma once

#include <cstddef>
#include <functional>

namespace darkshower {

/// Three stages of work on batches, each of which lives in one of a fixed number of slots.
struct OrderedWork {
  /// One call at a time. False when there is no more work.
  std::function<bool(std::size_t slot)> prepare;
  /// In parallel.
  std::function<void(std::size_t slot, std::size_t thread)> process;
  /// One call at a time, in the order of preparation, so that results do not depend on the number of threads.
  std::function<void(std::size_t slot)> commit;
};

/// If a stage throws, all earlier batches are still committed, and then the exception is rethrown.
void run_in_order(const OrderedWork& work, std::size_t threads, std::size_t slots);

/// The cores that this process may use, by its affinity and its container's quota.
int available_cores();

}  // namespace darkshower
