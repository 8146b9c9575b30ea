#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "darkshower/run/run_control.hpp"

namespace darkshower::python {

namespace py = pybind11;

/// Runs the library on a thread of its own. What needs Python comes back to the caller's thread as a task, so no thread
/// of ours takes the interpreter's lock, users' functions need not be thread-safe, and Ctrl-C arrives as usual.
class Job {
 public:
  /// `monitor` is a darkshower._monitor.Monitor.
  explicit Job(py::object monitor);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { close(); }

  /// These four are for the caller's thread, with the interpreter's lock. `work` runs without it.
  void start(std::function<void()> work);
  /// Runs the tasks until `is_enough`, or until the work ends, whose error it rethrows. Anything that Python raises
  /// meanwhile stops the work after whole events.
  void serve(const std::function<bool()>& is_enough = [] { return false; });
  void run(std::function<void()> work) {
    start(std::move(work));
    serve();
  }
  void close() noexcept;

  /// The rest is for the work. This waits for the task, and throws detail::Stopped if it failed or was dropped.
  void on_caller(const std::function<void()>& task);
  void warn_all(const std::vector<std::string>& warnings) const;
  [[nodiscard]] const RunControl& control() const { return control_; }

 private:
  struct Task {
    const std::function<void()>* run;
    std::promise<bool> succeeded = {};
  };

  bool try_on_caller(const std::function<void()>& task);
  void tell(const char* method, const std::string& message);
  /// False once the work has ended.
  bool serve_one();

  py::object monitor_;
  RunControl control_;
  std::atomic<bool> stop_ = false;
  std::atomic<std::uint64_t> done_ = 0;
  std::atomic<std::uint64_t> expected_ = 0;
  std::thread thread_;
  /// Guards the rest.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Task> tasks_;
  bool ended_ = false;
  std::exception_ptr error_;
};

/// A message may hold a path that is not UTF-8.
py::str text_of(std::string_view bytes);

}  // namespace darkshower::python
