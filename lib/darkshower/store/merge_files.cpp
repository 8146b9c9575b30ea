#include "darkshower/store/merge_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/limits.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// `file_of` gives the file of the part in a folder.
template <class FileOf>
void join(const Output& output, const MergePlan& plan, const FileOf& file_of, const ResultHead& whole,
          OutputFile& out) {
  const std::unique_ptr<FileSink> sink = output.open(out, names_gzip(out.path()));
  sink->start_like(file_of(plan.folders().front()), whole);
  for (const MergePlan::Piece& piece : plan.pieces()) sink->copy(file_of(piece.folder), piece.span);
  sink->finish({whole, {}});
}

void write_card(const MergePlan& plan, const fs::path& first, const fs::path& events, const MergeOptions& options,
                OutputFile& out) {
  std::uint64_t count = 0;
  for (const MergePlan::Piece& piece : plan.pieces()) count += piece.span.count;
  const std::string card = read_file(first.parent_path() / hand_off_card_file, limits::text_file_bytes);
  out.write(redirected_card(card, path_for_pythia(events, options.warn), count));
}

}  // namespace

EventFileNames join_files(const MergePlan& plan, const PartFiles& listed, const ResultHead& whole,
                          const std::string& variation, const MergeOptions& options, ResultFolder& folder) {
  const std::vector<fs::path>& parts = plan.folders();
  const fs::path own = folder_of_variation(variation);
  const auto add = [&](const std::string& name) -> OutputFile& { return folder.add_table((own / name).c_str()); };
  for (const Output* table : tables_of(whole.config)) {
    join(
        *table, plan, [&](const fs::path& part) { return part / own / table->file; }, whole, add(table->file));
  }
  EventFileNames joined;
  for (const Output& format : event_formats()) {
    const auto lists = [&](const fs::path& part) { return listed.at(part).contains(format.key); };
    const auto has = [&](const fs::path& part) { return has_event_file(part / own, listed.at(part), format.key); };
    if (!options.event_files || std::none_of(parts.begin(), parts.end(), lists)) continue;
    if (const auto lacking = std::find_if_not(parts.begin(), parts.end(), has); lacking != parts.end()) {
      options.warn(fmt::format("{} has no --{} file, so those of this point are not joined",
                               (own.empty() ? *lacking : *lacking / own).string(), format.key));
      continue;
    }
    const auto file_of = [&](const fs::path& part) { return part / own / listed.at(part).at(format.key); };
    const std::string& name = joined[format.key] = file_of(parts.front()).filename();
    OutputFile& out = add(name);
    join(format, plan, file_of, whole, out);
    if (format.format != EventFormat::lhe) continue;
    write_card(plan, file_of(parts.front()), out.path(), options, add(hand_off_card_file));
  }
  return joined;
}

}  // namespace darkshower::detail
