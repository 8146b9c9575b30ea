#pragma once

#include <atomic>
#include <exception>
#include <functional>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/base/output_file.hpp"
#include "darkshower/formats/hepmc/hepmc_record.hpp"
#include "darkshower/hadrons/hadron_statistics.hpp"
#include "darkshower/plan/event_source.hpp"

namespace darkshower {

namespace detail {
class ParticleTable;
}

/// How a caller steers and watches a run. Nothing here changes its results.
struct RunControl {
  int threads = 1;
  /// When this turns true, the run stops after whole events.
  const std::atomic<bool>* stop = nullptr;
  /// Told of each batch of finished events.
  std::function<void(std::uint64_t events)> advance = [](std::uint64_t) {};
  std::function<void(const std::string& message)> warn = [](const std::string&) {};
  /// Told what is no fault, such as the disk that a scan will need.
  std::function<void(const std::string& message)> inform = [](const std::string&) {};

  [[nodiscard]] bool stopped() const { return stop != nullptr && *stop; }
};

/// Those that are null are not written.
struct EventOutputs {
  OutputFile* event_table = nullptr;
  OutputFile* jet_table = nullptr;
  OutputFile* hepmc = nullptr;
  HepmcConfig hepmc_config = {};
  bool compress_hepmc = false;
  /// For hadronised events.
  OutputFile* lhe = nullptr;
  /// Its text up to the first event.
  std::string lhe_opening = {};
  bool compress_lhe = false;
  /// Its quarks get the codes of `hepmc_config`.
  detail::ParticleTable* particle_table = nullptr;
  /// Called once the files have their headers, to write the events that come before the source's.
  std::function<void(const EventOutputs&)> write_earlier = [](const EventOutputs&) {};
};

struct LoopResult {
  Tally tally;
  ShowerStatistics statistics = {};
  std::vector<Parton> first_event = {};
  bool complete = false;
  /// The InputError that ended the loop, if one did. The rest of the result, and the outputs, hold the events before.
  std::exception_ptr bad_input = {};
  bool jet_table_has_rows = false;
  HadronStatistics hadron_statistics = {};
  /// Empty unless the first event is hadronised.
  std::optional<std::vector<Hadron>> first_hadrons = {};
};

/// Makes, analyses and writes events, in order and in bounded memory.
LoopResult run_events(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs,
                      const RunControl& control);

}  // namespace darkshower
