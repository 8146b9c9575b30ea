#pragma once

#include <map>
#include <string>
#include <vector>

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
  /// The codes of the particles that the file lets fly before they decay, for another time than Pythia would.
  [[nodiscard]] std::vector<int> long_lived() const;

 private:
  struct Lifetimes {
    double sum = 0;
    double count = 0;
  };

  std::string obstacle_;
  /// Both by the code, without its sign.
  std::map<int, Lifetimes> lifetimes_;
  std::map<int, double> widths_;
};

}  // namespace darkshower::detail
