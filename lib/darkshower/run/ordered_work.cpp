#include "darkshower/run/ordered_work.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <vector>

#include "darkshower/base/platform.hpp"

namespace darkshower {
namespace {

template <class Action>
std::exception_ptr error_of(const Action& action) {
  try {
    action();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

/// Every thread runs all three stages, so none is idle while another writes.
class Pipeline {
 public:
  Pipeline(const OrderedWork& work, std::size_t slots) : work_(work), outcomes_(slots) {}

  void run_on(std::size_t threads) {
    std::vector<std::thread> helpers;
    {
      // No work starts until every thread has, so a thread that cannot start costs none.
      const std::lock_guard holding_back(prepare_mutex_);
      first_error_ = error_of([&] { start(helpers, threads); });
      failed_ = first_error_ != nullptr;
    }
    run(0);
    for (std::thread& helper : helpers) helper.join();
    if (first_error_) std::rethrow_exception(first_error_);
  }

 private:
  void start(std::vector<std::thread>& helpers, std::size_t threads) {
    try {
      for (std::size_t thread = 1; thread < threads; ++thread) helpers.emplace_back([this, thread] { run(thread); });
    } catch (const std::system_error& error) {
      throw std::runtime_error(
          fmt::format("cannot start thread {} of {} ({}; the system limits threads and the memory for their stacks): "
                      "use fewer --threads, or raise the limit with ulimit -u or -v",
                      helpers.size() + 2, threads, error.code().message()));
    }
  }

  void run(std::size_t thread) {
    std::exception_ptr error;
    while (const std::optional<std::size_t> slot = prepare_next(error)) {
      if (!error) error = error_of([&] { work_.process(*slot, thread); });
      finish(*slot, error);
    }
  }

  std::optional<std::size_t> prepare_next(std::exception_ptr& error) {
    const std::lock_guard preparing(prepare_mutex_);
    {
      std::unique_lock lock(mutex_);
      slot_freed_.wait(lock, [&] { return failed_ || prepared_ - committed_ < outcomes_.size(); });
      if (failed_ || exhausted_) return std::nullopt;
    }
    const std::size_t slot = prepared_ % outcomes_.size();
    error = error_of([&] { exhausted_ = !work_.prepare(slot); });
    if (exhausted_) return std::nullopt;
    exhausted_ = error != nullptr;
    ++prepared_;
    return slot;
  }

  void finish(std::size_t slot, const std::exception_ptr& error) {
    std::unique_lock lock(mutex_);
    outcomes_[slot] = error;
    failed_ = failed_ || error;
    // Only the holder of the oldest batch commits. It goes on with those that others have finished meanwhile.
    while (!first_error_ && slot == committed_ % outcomes_.size() && outcomes_[slot]) {
      std::exception_ptr outcome = *outcomes_[slot];
      lock.unlock();
      if (!outcome) outcome = error_of([&] { work_.commit(slot); });
      lock.lock();
      first_error_ = outcome;
      failed_ = failed_ || outcome;
      outcomes_[slot].reset();
      slot = ++committed_ % outcomes_.size();
      slot_freed_.notify_one();
    }
    if (failed_) slot_freed_.notify_one();
  }

  const OrderedWork& work_;
  /// Guards prepared_ and exhausted_.
  std::mutex prepare_mutex_;
  std::size_t prepared_ = 0;
  bool exhausted_ = false;
  /// Guards the rest.
  std::mutex mutex_;
  std::condition_variable slot_freed_;
  std::vector<std::optional<std::exception_ptr>> outcomes_;
  std::size_t committed_ = 0;
  bool failed_ = false;
  std::exception_ptr first_error_;
};

}  // namespace

void run_in_order(const OrderedWork& work, std::size_t threads, std::size_t slots) {
  Pipeline(work, slots).run_on(threads);
}

int available_cores() {
  return detail::usable_cores();
}

}  // namespace darkshower
