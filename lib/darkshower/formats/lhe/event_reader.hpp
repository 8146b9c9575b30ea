#pragma once

#include <string>
#include <vector>

#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/formats/lhe/lhe_singlets.hpp"

namespace darkshower::detail {

/// Turns the text of an event into singlets and weights that any run can take, however odd the event is.
class LheEventReader {
 public:
  /// `weight_ids` name the optional weights that every event is to have.
  LheEventReader(const std::string& init_block, LheConfig config, ShowerConfig shower,
                 std::vector<std::string> weight_ids);

  /// An event whose dark partons cannot be showered gets no singlet. Throws InputError for one that is damaged, or
  /// that shows the settings to be wrong.
  LheParser::Extras read(const std::string& block, Event& event);

 private:
  LheParser parser_;
  LheConfig config_;
  ShowerConfig shower_;
  std::vector<std::string> weight_ids_;
};

/// What to do about a file that has no dark parton, given its first event.
std::string advice_without_dark_partons(const Event& first);

}  // namespace darkshower::detail
