#pragma once

#include <string>

#include "darkshower/event/event.hpp"

namespace darkshower::detail {

/// Finds what keeps the events of a Les Houches file from being written back with mesons for their dark partons.
class HandOffAudit {
 public:
  /// As LheFile::opening.
  void add_opening(const std::string& opening);
  void add(const Event& event, const std::string& block);

  /// The first that was found, or empty.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  /// The code of a particle that the file lets fly before it decays, or 0.
  [[nodiscard]] int long_lived() const { return long_lived_; }

 private:
  std::string obstacle_;
  int long_lived_ = 0;
};

}  // namespace darkshower::detail
