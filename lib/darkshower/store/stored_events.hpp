#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "darkshower/base/json.hpp"
#include "darkshower/formats/event_span.hpp"
#include "darkshower/formats/hdf5/particle_table.hpp"

/// Which events the files of a stored result hold, from its head.
namespace darkshower::detail {

/// The length of the whole run, of which a shard or a partial result holds fewer.
std::uint64_t planned_events(const Json& head);

/// The lengths that a shard's run had before it was extended. A shard took its part of each addition.
std::vector<std::uint64_t> earlier_lengths(const Json& head);

/// One span for each length that the run has had, in the order of its files.
std::vector<EventSpan> spans_of(const Json& head);

/// The names of the event files that a scan wrote into a point's folder, by "hepmc" and "lhe".
std::map<std::string, std::string> event_files_of(const Json& head);

/// The tables that are being written. Those that are null are not.
struct OpenTables {
  OutputFile* events = nullptr;
  OutputFile* jets = nullptr;
  ParticleTable* particles = nullptr;
};

/// Appends events from the tables in `folder`. Throws InputError if one of those lacks them.
void copy_tables(const std::filesystem::path& folder, const EventSpan& span, const OpenTables& tables);

}  // namespace darkshower::detail
