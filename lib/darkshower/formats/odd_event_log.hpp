#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "darkshower/event/odd_events.hpp"

namespace darkshower::detail {

/// What is odd about one event, each with the particle, weight or value at fault.
using Findings = std::map<Oddity, std::string>;

OddEvents counts_of(const Findings& findings);
/// As "have no dark parton".
const char* problem_of(Oddity kind);

/// Counts the odd events of a file, and keeps the first few as examples. Events may come in any order.
class OddEventLog {
 public:
  void add(std::uint64_t number, const Findings& findings);

  [[nodiscard]] std::uint64_t count(Oddity kind) const { return counts_[kind]; }
  /// As "event 2: ...", for a kind that was seen.
  [[nodiscard]] std::string first(Oddity kind) const;
  /// One for each kind that was seen among so many events.
  [[nodiscard]] std::vector<std::string> warnings(std::uint64_t events) const;

 private:
  OddEvents counts_;
  /// By the event's number. Their texts differ.
  std::map<Oddity, std::map<std::uint64_t, std::string>> examples_;
};

}  // namespace darkshower::detail
