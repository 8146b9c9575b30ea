#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "darkshower/formats/lhe/lhe_singlets.hpp"

namespace darkshower::detail {

/// The first tag or attribute of an event by which jet matching names particles by their places, or empty.
std::string_view matching_mark(std::string_view block);

/// Finds where a Les Houches file as a whole is not what a run takes it for: jet matching, and other quark masses.
class SampleAudit {
 public:
  /// After its singlets were found.
  void add(const Event& event, std::string_view block);

  /// `opening` is LheFile::opening.
  [[nodiscard]] std::vector<std::string> warnings(std::string_view opening, const LheConfig& config,
                                                  const Theory& theory) const;

 private:
  [[nodiscard]] std::string sign_of_matching(std::string_view opening) const;
  [[nodiscard]] std::string sign_of_mixed_jets() const;

  std::string mark_;
  /// Without their signs.
  std::set<int> dark_codes_;
  /// The fewest ordinary partons that come straight from the collision, by IDPRUP.
  std::map<int, int> jets_by_process_;
};

}  // namespace darkshower::detail
