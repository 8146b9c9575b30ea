#include "darkshower/formats/lhe/lhe_audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {

void LheAudit::add(double weight, const LheParser::Extras& extras) {
  // Welford's form, which gives equal weights an error of exactly 0.
  const double deviation = weight - mean_;
  mean_ += deviation / static_cast<double>(++events_);
  squared_deviations_ += deviation * (weight - mean_);
  smallest_size_ = std::min(smallest_size_, std::abs(weight));
  largest_size_ = std::max(largest_size_, std::abs(weight));
  has_negative_ = has_negative_ || weight < 0;
  has_unnamed_ = has_unnamed_ || std::count(extras.weight_names.begin(), extras.weight_names.end(), "") > 0;
  constexpr std::size_t most_listed = 20;
  for (const std::string& name : extras.unused) {
    if (unused_.size() < most_listed) unused_.insert(name);
  }
}

bool LheAudit::weights_are_in_pb() const {
  return std::abs(std::int64_t{init_.weighting}) == 1 || std::abs(std::int64_t{init_.weighting}) == 4;
}

CrossSection LheAudit::mean_weight() const {
  const auto count = static_cast<double>(events_);
  return {mean_, events_ > 1 ? std::sqrt(squared_deviations_ / (count * (count - 1))) : 0};
}

std::optional<CrossSection> LheAudit::cross_section() const {
  if (!weights_are_in_pb()) return init_.stated;
  CrossSection found = mean_weight();
  // Equal weights repeat the integration, and so have its error.
  if (found.error == 0 && init_.stated) found.error = std::abs(found.value / init_.stated->value) * init_.stated->error;
  return found;
}

std::vector<std::string> LheAudit::warnings() const {
  std::vector<std::string> found;
  const auto warn_if = [&](bool condition, const std::string& message) {
    if (condition) found.push_back(fmt::format("IDWTUP = {} {}", init_.weighting, message));
  };
  const std::int64_t kind = std::abs(std::int64_t{init_.weighting});
  warn_if(kind < 1 || kind > 4, "is not in the accord: the weights are used as they are");
  warn_if(init_.weighting > 0 && has_negative_, "promises no negative weight, but there are some: they are used");
  warn_if(kind == 3 && largest_size_ > smallest_size_ * (1 + 1e-6),
          fmt::format("promises equal weights, but their sizes differ, from {:.6g} to {:.6g}: they are used, so check "
                      "them and the cross section",
                      smallest_size_, largest_size_));
  warn_if((kind == 1 || kind == 2) && init_.processes > 1,
          "leaves the mix of the processes to the reader: events are taken as they come, with their own weights");
  warn_if(!cross_section(), "takes the cross section from XSECUP, which is 0 or -1: the results have none");
  if (const CrossSection mean = mean_weight(); weights_are_in_pb() && init_.stated && events_ > 1) {
    const double tolerance = 5 * std::hypot(mean.error, init_.stated->error) + 0.01 * std::abs(init_.stated->value);
    warn_if(std::abs(mean.value - init_.stated->value) > tolerance,
            fmt::format("makes the mean weight, {:.6g} pb, the cross section, but the header says {:.6g} pb: the mean "
                        "is used, so check how the weights are normalised",
                        mean.value, init_.stated->value));
  }
  if (has_unnamed_ && init_.declares_weights) {
    found.emplace_back("an event's list of weights does not fit the names that the file declares: it stays unnamed");
  }
  if (!unused_.empty()) {
    found.push_back(text::printable(fmt::format("not used, and not carried over: {}", fmt::join(unused_, " "))));
  }
  return found;
}

}  // namespace darkshower::detail
