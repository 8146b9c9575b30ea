#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/version.hpp"
#include "darkshower/formats/event_span.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/hadrons/hadron_statistics.hpp"
#include "darkshower/results/record_fields.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/shower/shower_statistics.hpp"

/// Result::head as typed values. docs/formats.md says what each means.
namespace darkshower::detail {

/// By format: "hepmc" or "lhe".
using EventFileNames = std::map<std::string, std::string>;

/// What the central run and each variation record alike.
struct RunRecord {
  Json theory = {};
  std::vector<std::string> warnings = {};
  /// Empty until the events are made.
  std::optional<ShowerStatistics> shower = {};
  std::optional<HadronStatistics> hadrons = {};
  /// Of whole collisions. The result's cross section is then the one that these give.
  std::optional<CollisionCounts> collisions = {};
  /// Those in the run's folder that belong to its result.
  EventFileNames event_files = {};
  /// What the record was read from. It keeps the order of the keys, and those that are not known here.
  Json stored = Json::object();
};

struct VariationRecord : RunRecord {
  std::string name = {};
  Status status = Status::pending;
  std::string reason = {};
  /// By key. Null if the variation does not apply.
  Json changes = {};
  std::string note = {};
  /// All its settings, if it has files of its own.
  Json config = {};
};

struct SeedRecord {
  std::uint64_t seed = 0;
  std::uint64_t events = 0;

  bool operator==(const SeedRecord&) const = default;
};

/// An event file of a run that was stopped.
struct PartialFile {
  std::string path;
  /// Release 1.1 did not store it.
  std::optional<std::uint64_t> bytes = {};
};

struct ResultHead : RunRecord {
  std::string version{darkshower::version()};
  bool partial = false;
  Shard shard = {};
  Json config = Json::object();
  /// The file that `analyse` read, and the name of its weight.
  std::optional<std::string> source = {};
  Json nominal_weight = {};
  /// Checksums, by the key of the file.
  std::map<std::string, std::string> inputs = {};
  std::uint64_t scalar_pairs = 0;
  std::optional<CrossSection> cross_section = {};
  Json coupling_curve = {};
  Json first_event = {};
  std::vector<VariationRecord> variations = {};
  /// The lengths that a shard's run had before it was extended. A shard took its part of each addition.
  std::vector<std::uint64_t> extended_from = {};
  /// The lengths after which an extension met a heavier Les Houches singlet.
  std::vector<std::uint64_t> heavier_after = {};
  std::vector<SeedRecord> seeds = {};
  /// By format.
  std::map<std::string, PartialFile> partial_files = {};
  /// Those of the tally. Only the head of a result that was read has them.
  std::uint64_t events = 0;

  [[nodiscard]] const Json& setting(std::string_view key) const { return setting_in(config, key); }
  /// For a file of the central run's events, which are the same whether or not variations follow.
  [[nodiscard]] Json config_of_events() const;
  [[nodiscard]] bool varies_files() const { return setting("output.variations") == true; }
  /// The length of the whole run, of which a shard or a partial result holds fewer.
  [[nodiscard]] std::uint64_t planned_events() const;
  /// The events of its files: a span for each length that the run has had.
  [[nodiscard]] std::vector<EventSpan> spans() const;
  /// Null if there is none of that name.
  [[nodiscard]] const VariationRecord* variation(const std::string& name) const;
  /// Appends those that it lacks.
  void add_warnings(const std::vector<std::string>& added);
};

/// So a Json converts to and from these. A damaged one throws InputError, or Json::exception.
void from_json(const Json& json, ResultHead& head);
void to_json(Json& json, const ResultHead& head);
void from_json(const Json& json, SeedRecord& seed);
void to_json(Json& json, const SeedRecord& seed);

/// Of a result.json, of which it parses no histogram and so may miss the variations. Throws InputError naming the file.
ResultHead read_head(const std::filesystem::path& path);

}  // namespace darkshower::detail
