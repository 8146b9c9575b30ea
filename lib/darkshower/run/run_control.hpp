#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

namespace darkshower {

/// How a caller steers and watches a run. Nothing here changes its results.
struct RunControl {
  int threads = 1;
  /// When this turns true, the run stops after whole events.
  const std::atomic<bool>* stop = nullptr;
  /// Told of each batch of finished events.
  std::function<void(std::uint64_t events)> advance = [](std::uint64_t) {};
  std::function<void(const std::string& message)> warn = [](const std::string&) {};
  /// Told what is no fault, such as the disk that a scan will need.
  std::function<void(const std::string& message)> inform = [](const std::string&) {};
  /// Told how many events a run has to make, with those of its variations.
  std::function<void(std::uint64_t events)> expect = [](std::uint64_t) {};

  [[nodiscard]] bool stopped() const { return stop != nullptr && *stop; }
};

}  // namespace darkshower
