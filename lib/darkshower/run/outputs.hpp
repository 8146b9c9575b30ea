#pragma once

#include <memory>
#include <optional>
#include <span>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/formats/event_text.hpp"
#include "darkshower/formats/hepmc/hepmc_record.hpp"
#include "darkshower/results/result_head.hpp"
#include "darkshower/run/sink.hpp"

namespace darkshower {

inline constexpr const char* event_table_file = "events.csv";
inline constexpr const char* jet_table_file = "jets.csv";
inline constexpr const char* particle_table_file = "particles.h5";

namespace detail {

/// What the files of a run must know before its first event.
struct FileSetup {
  const Analysis& analysis;
  HepmcConfig hepmc = {};
  std::string lhe_opening = {};
  /// Of the run that is being extended.
  CollisionCounts earlier_collisions = {};
};

/// Writes one file, which is published by its owner.
class FileSink : public Sink {
 public:
  /// Comes first, for a run.
  virtual void start(const FileSetup& /*setup*/) {}
  /// Comes first for a merge, whose head is `whole`, of files like this one.
  virtual void start_like(const std::filesystem::path& /*first*/, const ResultHead& /*whole*/) {}
  /// Appends events of another such file. Throws InputError if that is damaged, or lacks them.
  virtual void copy(const std::filesystem::path& from, const EventSpan& span) = 0;
};

/// A kind of file with a run's events. Runs, extensions, merges and scans know it by this alone.
struct Output {
  /// The setting that switches a table on, or the flag that names an event file.
  const char* key;
  /// In the run's folder, unless a flag names it.
  const char* file;
  std::unique_ptr<FileSink> (*open)(OutputFile& file, bool compress);
  /// Whether the file begins as we begin one, in a run that has these observables beyond the built-in ones.
  bool (*is_ours)(const std::filesystem::path& path, const ObservableSet& observables);
  /// Of an event file.
  std::optional<EventFormat> format = {};
  /// If its size cannot be tried on /dev/null: what it takes for each particle and jet.
  double bytes_per_momentum = 0;
};

/// Owns the sinks of a run's files.
class FileSinks {
 public:
  FileSink& start(const Output& output, OutputFile& file, bool compress, const FileSetup& setup) {
    FileSink& sink = *owned_.emplace_back(output.open(file, compress));
    sinks_.push_back(&sink);
    sink.start(setup);
    return sink;
  }

  [[nodiscard]] std::span<Sink* const> all() const { return sinks_; }

 private:
  std::vector<std::unique_ptr<FileSink>> owned_;
  std::vector<Sink*> sinks_;
};

std::span<const Output> tables();
/// Those that these settings ask for.
std::vector<const Output*> tables_of(const Json& config);
std::vector<const Output*> tables_of(const Settings& settings);

std::span<const Output> event_formats();
/// Null unless there is a table or an event format of that key.
const Output* find_output(std::string_view key);

}  // namespace detail
}  // namespace darkshower
