#include "darkshower/store/stored_events.hpp"

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/formats/table/event_rows.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/store/result_folder.hpp"

namespace darkshower::detail {

std::uint64_t planned_events(const Json& head) {
  // A result of analyse has as many as its file.
  const Json::json_pointer planned("/config/run/events");
  return head.contains(planned) ? head[planned] : head.at("events");
}

std::vector<std::uint64_t> earlier_lengths(const Json& head) {
  auto lengths = head.value("extended_from", std::vector<std::uint64_t>());
  if (!std::is_sorted(lengths.begin(), lengths.end()) || (!lengths.empty() && lengths.back() > planned_events(head))) {
    throw InputError("a stored result is damaged: its extended_from does not rise to run.events");
  }
  return lengths;
}

std::vector<EventSpan> spans_of(const Json& head) {
  std::vector<std::uint64_t> lengths = earlier_lengths(head);
  lengths.push_back(planned_events(head));
  Portion portion{Shard::from_json(head.at("shard"))};
  const std::uint64_t made = head.at("events");
  std::vector<EventSpan> spans;
  std::uint64_t skipped = 0;
  for (const std::uint64_t length : lengths) {
    const std::uint64_t before = portion.events_before(length);
    const std::uint64_t count = portion.events_in(length);
    spans.push_back({skipped, std::min(count, made - skipped), before + 1, before + count});
    skipped += spans.back().count;
    portion.after = length;
  }
  return spans;
}

std::map<std::string, std::string> event_files_of(const Json& head) {
  auto files = head.value("event_files", std::map<std::string, std::string>());
  std::erase_if(files, [](const auto& file) {
    const std::string& name = file.second;
    return (file.first != "hepmc" && file.first != "lhe") || name.empty() || name.front() == '.' ||
           name.find('/') != std::string::npos;
  });
  return files;
}

void copy_tables(const std::filesystem::path& folder, const EventSpan& span, const OpenTables& tables) {
  if (tables.events != nullptr && copy_rows(folder / event_table_file, span, *tables.events) != span.count) {
    throw InputError((folder / event_table_file).string() + ": does not hold the events of its result.json");
  }
  if (tables.jets != nullptr) copy_rows(folder / jet_table_file, span, *tables.jets);
  if (tables.particles != nullptr) tables.particles->copy(folder / particle_table_file, span);
}

}  // namespace darkshower::detail
