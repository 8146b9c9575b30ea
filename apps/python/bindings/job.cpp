#include "job.hpp"

#include <optional>
#include <utility>

#include "darkshower/base/errors.hpp"

namespace darkshower::python {

py::str text_of(std::string_view bytes) {
  return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "replace");
}

Job::Job(py::object monitor) : monitor_(std::move(monitor)) {
  control_.threads = monitor_.attr("threads").cast<int>();
  control_.stop = &stop_;
  control_.advance = [this](std::uint64_t events) { done_ += events; };
  control_.expect = [this](std::uint64_t events) { expected_ = events; };
  control_.warn = [this](const std::string& message) { tell("warn", message); };
  control_.inform = [this](const std::string& message) { tell("inform", message); };
}

void Job::start(std::function<void()> work) {
  ended_ = stop_ = false;
  thread_ = std::thread([this, work = std::move(work)] {
    std::exception_ptr error;
    try {
      work();
    } catch (...) {
      error = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    error_ = error;
    ended_ = true;
    changed_.notify_one();
  });
}

bool Job::serve_one() {
  constexpr std::chrono::milliseconds between_signal_checks(50);
  std::optional<Task> task;
  {
    const py::gil_scoped_release released;
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, between_signal_checks, [&] { return ended_ || !tasks_.empty(); });
    if (ended_) return false;
    if (!tasks_.empty()) {
      task = std::move(tasks_.front());
      tasks_.pop_front();
    }
  }
  try {
    if (task) (*task->run)();
  } catch (...) {
    // The work must see the stop before it sees the failure.
    stop_ = true;
    task->succeeded.set_value(false);
    throw;
  }
  if (task) task->succeeded.set_value(true);
  return true;
}

void Job::serve(const std::function<bool()>& is_enough) {
  try {
    while (serve_one()) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      monitor_.attr("show")(done_.load(), expected_.load());
      if (is_enough()) return;
    }
  } catch (...) {
    close();
    throw;
  }
  close();
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Job::close() noexcept {
  if (!thread_.joinable()) return;
  std::thread ending = std::move(thread_);
  const py::gil_scoped_release released;
  {
    const std::lock_guard lock(mutex_);
    stop_ = true;
    for (Task& task : std::exchange(tasks_, {})) task.succeeded.set_value(false);
  }
  ending.join();
}

bool Job::try_on_caller(const std::function<void()>& task) {
  std::unique_lock lock(mutex_);
  if (stop_) return false;
  std::future<bool> succeeded = tasks_.emplace_back(Task{&task}).succeeded.get_future();
  lock.unlock();
  changed_.notify_one();
  return succeeded.get();
}

void Job::on_caller(const std::function<void()>& task) {
  if (!try_on_caller(task)) throw detail::Stopped();
}

void Job::tell(const char* method, const std::string& message) {
  try_on_caller([&] { monitor_.attr(method)(text_of(message)); });
}

void Job::warn_all(const std::vector<std::string>& warnings) const {
  for (const std::string& warning : warnings) control_.warn(warning);
  // One that Python raised as an error must leave no file behind.
  if (stop_) throw detail::Stopped();
}

}  // namespace darkshower::python
