#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "darkshower/analysis/observable_set.hpp"
#include "darkshower/analysis/selection.hpp"
#include "darkshower/event/event_batch.hpp"

namespace darkshower {

/// CSV text: a row for each event, and one for each leading jet. A table that is switched off stays empty.
struct TableRows {
  std::string events;
  std::string jets;
};

namespace detail {

/// Gives a value for each event of a batch, or for each of its jets. Threads may call it at the same time.
using BatchFunction = std::function<std::vector<double>(const EventBatch&)>;
/// By the name of a definition of the kind "function". It gives an empty one for a name that it does not know.
using FunctionFinder = std::function<BatchFunction(const std::string& name)>;

}  // namespace detail

/// Measures the chosen observables on events. It holds no results, so threads can share it.
class Analysis {
 public:
  explicit Analysis(AnalysisConfig config);
  Analysis(AnalysisConfig config, const detail::FunctionFinder& function_named);

  [[nodiscard]] const AnalysisConfig& config() const { return config_; }
  [[nodiscard]] const ObservableSet& observables() const { return observables_; }
  [[nodiscard]] Tally empty_tally() const;
  [[nodiscard]] TableRows table_headers() const;

  /// Adds the event's final particles, with the nominal weight, to a tally that came from empty_tally.
  void analyse(const Event& event, Tally& tally, TableRows& rows) const;
  void analyse(const Event& event, Tally& tally) const;
  /// `jet_ranks` then has, for each final particle, the rank of its leading jet, or 0.
  void analyse(const Event& event, Tally& tally, TableRows& rows, std::vector<std::int16_t>& jet_ranks) const;

  /// If so, its functions get no entry unless events are analysed a batch at a time.
  [[nodiscard]] bool has_functions() const { return !functions_.empty(); }
  /// The events of a batch, whose empty columns it fills.
  void analyse(EventBatch& batch, int quark_code_offset, Tally& tally, TableRows& rows) const;

 private:
  /// By their places among the observables.
  struct SlopeSource {
    std::size_t spectrum;
    std::optional<std::size_t> denominator = {};
  };

  void analyse_view(const Event& event, EventView& view, Tally& tally, TableRows& rows) const;
  void analyse_ranking(const Event& event, Tally& tally, TableRows& rows, std::vector<std::int16_t>* jet_ranks) const;
  void analyse_event(const Event& event, EventView& view, Tally& tally, std::string& row) const;
  void note_rejected(const Event& event, Tally& tally, std::string& row) const;
  void analyse_jets(const Event& event, EventView& view, Tally& tally, std::string& rows) const;

  AnalysisConfig config_;
  ObservableSet observables_;
  detail::Selection selection_;
  bool needs_jets_;
  std::vector<SlopeSource> slopes_;
  /// By the place of each one's definition.
  std::map<std::size_t, detail::BatchFunction> functions_;
};

/// The names of the observables that a run measures unless told otherwise.
std::vector<std::string> default_observables();

namespace detail {

/// Those before the observables in each table.
inline constexpr const char* event_columns = "event,weight";
inline constexpr const char* jet_columns = "event,jet,weight,px,py,pz,e";

}  // namespace detail
}  // namespace darkshower
