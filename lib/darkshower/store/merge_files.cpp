#include "darkshower/store/merge_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/formats/event_text.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/formats/table/event_rows.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// Empty if the part has no such file, or no longer.
fs::path event_file_of(const MergePlan::Part& part, const std::string& key) {
  const auto names = event_files_of(part.head);
  const bool has_card = key != "lhe" || fs::exists(part.folder / hand_off_card_file);
  return has_card && names.contains(key) && fs::exists(part.folder / names.at(key)) ? part.folder / names.at(key) : "";
}

/// The first run's seed and length would not describe the joined events.
std::string without_settings(std::string opening) {
  const std::size_t start = opening.find("\\|{");
  if (start == std::string::npos) return opening;
  return opening.replace(start, opening.find('\n', start) - start, "\\|settings in result.json");
}

void join_events(const MergePlan& plan, const std::string& key, bool several_seeds, OutputFile& out) {
  const EventFormat format = key == "lhe" ? EventFormat::lhe : EventFormat::hepmc;
  const bool compress = names_gzip(out.path());
  const auto write = [&](const std::string& text) { out.write(compress ? gzip(text) : text); };
  std::map<fs::path, fs::path> files;
  for (const MergePlan::Part& part : plan.parts()) files[part.folder] = event_file_of(part, key);
  const std::string opening = EventText(files[plan.parts().front().folder], format).opening();
  write(several_seeds && format == EventFormat::hepmc ? without_settings(opening) : opening);
  for (const MergePlan::Piece& piece : plan.pieces())
    EventText(files[piece.folder], format).copy(piece.span, out, compress);
  write(format == EventFormat::lhe ? lhe_closing : HepmcFormatter::footer());
}

void write_card(const MergePlan& plan, const fs::path& events, const MergeOptions& options, ResultFolder& folder) {
  std::uint64_t count = 0;
  for (const MergePlan::Piece& piece : plan.pieces()) count += piece.span.count;
  const std::string card = read_file(plan.parts().front().folder / hand_off_card_file, limits::text_file_bytes);
  folder.add_table(hand_off_card_file).write(redirected_card(card, path_for_pythia(events, options.warn), count));
}

}  // namespace

void check_tables(const MergePlan& plan) {
  for (const MergePlan::Part& part : plan.parts()) {
    for (const char* table : table_files_of(part.head)) {
      if (!fs::exists(part.folder / table))
        throw InputError((part.folder / table).string() + ": is missing from its shard");
      if (std::string_view(table) == particle_table_file) const Hdf5Reader readable(part.folder / table);
    }
  }
}

void join_tables(const MergePlan& plan, const Json& head, ResultFolder& folder) {
  OpenTables tables;
  std::optional<ParticleTable> particles;
  for (const std::string_view name : table_files_of(head)) {
    OutputFile& out = folder.add_table(name.data());
    if (name == particle_table_file) {
      tables.particles = &particles.emplace(out);
    } else {
      (name == event_table_file ? tables.events : tables.jets) = &out;
      copy_header(plan.parts().front().folder / name, out);
    }
  }
  for (const MergePlan::Piece& piece : plan.pieces()) copy_tables(piece.folder, piece.span, tables);
  if (particles) particles->finish(head);
}

void join_event_files(const MergePlan& plan, const MergeOptions& options, Json& head, ResultFolder& folder) {
  const auto& parts = plan.parts();
  for (const std::string key : {"hepmc", "lhe"}) {
    const auto lists = [&](const MergePlan::Part& part) { return event_files_of(part.head).contains(key); };
    const auto lacks = [&](const MergePlan::Part& part) { return event_file_of(part, key).empty(); };
    if (std::none_of(parts.begin(), parts.end(), lists)) continue;
    if (const auto lacking = std::find_if(parts.begin(), parts.end(), lacks); lacking != parts.end()) {
      options.warn(
          fmt::format("{} has no --{} file, so those of this point are not joined", lacking->folder.string(), key));
      continue;
    }
    const fs::path path = options.out / event_file_of(parts.front(), key).filename();
    join_events(plan, key, head.contains("seeds"), folder.add_table(path.filename().c_str()));
    if (key == "lhe") write_card(plan, path, options, folder);
    head["event_files"][key] = path.filename().string();
  }
}

}  // namespace darkshower::detail
