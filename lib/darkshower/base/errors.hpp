#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace darkshower {

/// Input that the user must correct. Messages read "problem (why): what to do".
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : std::runtime_error(message) {}
  InputError(std::string key, const std::string& message) : std::runtime_error(message), key_(std::move(key)) {}

  /// The run-file key at fault, which lets the reader of that file add its line. May be empty.
  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  std::string key_;
};

/// Well-formed settings that no shower can satisfy. A scan lists such a point and carries on.
class ImpossiblePhysics : public InputError {
 public:
  using InputError::InputError;
};

namespace detail {

/// Leaves work that its caller no longer wants. A run then ends as one that was stopped, with the batches before.
class Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("the run was stopped") {}
};

}  // namespace detail
}  // namespace darkshower
