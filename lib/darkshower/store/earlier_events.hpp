#pragma once

#include <optional>

#include "darkshower/formats/event_text.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/plan/run_plan.hpp"

namespace darkshower::detail {

/// Makes the events of a stored run again, as the text of its event file. Runs of nearly equal settings share most of
/// their events, so only all of them show that a file is this run's.
class EarlierEvents {
 public:
  /// `plan` is that of the stored `head`.
  EarlierEvents(const RunPlan& plan, const ResultHead& head, EventFormat format);

  /// Valid until the next call.
  const std::string& next();

 private:
  void make_next();
  void start_at(std::uint64_t number, std::uint64_t last);

  const RunPlan& plan_;
  EventFormat format_;
  std::vector<EventSpan> spans_;
  std::vector<std::uint64_t> heavier_after_;
  std::optional<RunPlan> lighter_plan_;
  HepmcFormatter formatter_;
  EventSource source_;
  EventMaker make_;
  std::uint64_t made_ = 0;
  Event event_;
  std::string record_;
  std::string text_;
};

}  // namespace darkshower::detail
