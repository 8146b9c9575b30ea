#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "darkshower/formats/lhe/lhe_file.hpp"

namespace darkshower::detail {

/// Holds the events of a Les Houches file against what its IDWTUP promises, and finds the cross section by the accord
/// (hep-ph/0109068): the mean weight for 1 and 4, and the header's for 2 and 3. Its sign allows negative weights.
class LheAudit {
 public:
  explicit LheAudit(LheInit init) : init_(std::move(init)), unused_(init_.unused.begin(), init_.unused.end()) {}

  void add(double weight, const LheParser::Extras& extras);

  [[nodiscard]] double largest_weight_size() const { return largest_size_; }
  [[nodiscard]] std::optional<CrossSection> cross_section() const;
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  [[nodiscard]] bool weights_are_in_pb() const;
  [[nodiscard]] CrossSection mean_weight() const;

  LheInit init_;
  std::set<std::string> unused_;
  std::uint64_t events_ = 0;
  double mean_ = 0;
  double squared_deviations_ = 0;
  double smallest_size_ = std::numeric_limits<double>::infinity();
  double largest_size_ = 0;
  bool has_negative_ = false;
  bool has_unnamed_ = false;
};

}  // namespace darkshower::detail
