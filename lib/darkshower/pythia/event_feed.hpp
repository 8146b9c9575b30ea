#pragma once

#include <Pythia8/LesHouches.h>

#include <sstream>
#include <string>

namespace darkshower::detail {

/// A base, so that they are there before Pythia's reader starts.
struct FeedStreams {
  std::istringstream events;
  std::istringstream header;
};

/// Pythia's own reader of Les Houches files, given one event at a time. So any thread can take any event.
class EventFeed final : private FeedStreams, public Pythia8::LHAupLHEF {
 public:
  /// `opening` is the file up to the end of <init>.
  EventFeed(const std::string& opening, Pythia8::Info& info, Pythia8::Settings& settings)
      : FeedStreams{std::istringstream(opening), std::istringstream(opening)},
        LHAupLHEF(&info, &events, &header, settings.flag("Beams:readLHEFheaders"),
                  settings.flag("Beams:setProductionScalesFromLHEF") ||
                      settings.flag("Beams:setDipoleShowerStartingScalesFromLHEF")) {}

  bool setInit() override {
    if (!LHAupLHEF::setInit()) return false;
    const int weighting = std::abs(strategy());
    states_cross_section_ = weighting == 2 || weighting == 3;
    // For 1 and 2 Pythia would read on until an event passes its unweighting. We keep each, with its weight.
    if (weighting == 1 || weighting == 2) setStrategy(-4);
    return true;
  }

  void offer(const std::string& event) {
    events.clear();
    events.str(event);
  }

  /// Whether the cross section is that of <init>, and not the mean weight.
  [[nodiscard]] bool states_cross_section() const { return states_cross_section_; }

 private:
  bool states_cross_section_ = false;
};

}  // namespace darkshower::detail
