#include "darkshower/store/own_files.hpp"

#include <fmt/format.h>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/settings/analysis_section.hpp"
#include "darkshower/store/result_folder.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// Users add their own lines to it.
bool is_unedited_card(const fs::path& path) {
  const std::string text = beginning_of(path, limits::text_file_bytes);
  return text.starts_with(hand_off_card_start) && !has_added_lines(text);
}

}  // namespace

bool is_stored_by_us(const fs::path& path) {
  const std::string text = beginning_of(path, 32);
  if (text.starts_with("{\n \"format\": ") && text.find(",\n \"version\": \"") != std::string::npos) return true;
  try {
    return read_stored(path).is_object();
  } catch (const InputError&) {
    return false;
  }
}

bool holds_bytes(const fs::path& path) {
  return fs::is_regular_file(path) && !fs::is_empty(path);
}

void refuse_foreign(const fs::path& path) {
  throw InputError(fmt::format(
      "{} exists, and is not from darkshower or was changed since: move it, use another folder, or pass --force to "
      "replace it",
      path.string()));
}

fs::path folder_of_variation(const std::string& name) {
  return name.empty() ? fs::path() : fs::path(variations_folder) / name;
}

std::set<std::string> listed_files(const ResultHead& head) {
  std::set<std::string> names{result_file};
  const auto add_run = [&](const RunRecord& run, const fs::path& folder) {
    for (const Output* table : tables_of(head.config)) names.insert(folder / table->file);
    for (const char* measured : {"analysis.observables", "analysis.define", "analysis.select"}) {
      if (!head.setting(measured).empty()) names.insert(folder / yoda_file);
    }
    for (const auto& [format, name] : run.event_files) names.insert(folder / name);
    if (run.event_files.contains("lhe")) names.insert(folder / hand_off_card_file);
  };
  add_run(head, "");
  for (const VariationRecord& variation : head.variations) {
    if (head.varies_files() && variation.status == Status::done)
      add_run(variation, folder_of_variation(variation.name));
  }
  return names;
}

std::set<std::string> run_files() {
  std::set<std::string> names{result_file, yoda_file};
  for (const Output& table : tables()) names.insert(table.file);
  return names;
}

bool has_event_file(const fs::path& folder, const EventFileNames& listed, const std::string& format) {
  return listed.contains(format) && fs::exists(folder / listed.at(format)) &&
         (format != "lhe" || fs::exists(folder / hand_off_card_file));
}

OwnFiles::OwnFiles(fs::path folder) : folder_(std::move(folder)) {
  try {
    const ResultHead head = read_stored(folder_ / result_file);
    observables_ = ObservableSet(analysis_config_in(head.config));
    names_ = listed_files(head);
  } catch (const std::exception&) {
    lost_its_result_ = has_our_contents(result_file) || has_our_contents(yoda_file) ||
                       is_staging_file(folder_ / (result_file + std::string(".part")));
    if (lost_its_result_) names_ = run_files();
  }
  std::erase_if(names_, [&](const std::string& name) { return !has_our_contents(name); });
}

bool OwnFiles::has_our_contents(const std::string& name) const {
  const fs::path path = folder_ / name;
  if (!fs::is_regular_file(path)) return false;
  if (path.filename() == result_file) return is_stored_by_us(path);
  if (path.filename() == yoda_file) return beginning_of(path, 1000).find("_V2 /DARKSHOWER/") != std::string::npos;
  if (path.filename() == hand_off_card_file) return is_unedited_card(path);
  for (const Output& table : tables()) {
    if (path.filename() == table.file) return table.is_ours(path, observables_);
  }
  return event_formats().front().is_ours(path, observables_);
}

bool OwnFiles::may_replace(const std::string& name) const {
  // Only a scan's results list the card.
  const bool contents_tell = lost_its_result_ || fs::path(name).filename() == hand_off_card_file;
  return names_.contains(name) || !holds_bytes(folder_ / name) || (contents_tell && has_our_contents(name));
}

void OwnFiles::claim(const std::string& name) const {
  if (!may_replace(name)) refuse_foreign(folder_ / name);
}

void OwnFiles::remove(const std::set<std::string>& names, Replacement& replacement) const {
  for (const std::string& name : names) replacement.remove(folder_ / name);
  for (const std::string& name : names) {
    for (fs::path above = fs::path(name).parent_path(); !above.empty(); above = above.parent_path()) {
      replacement.remove(folder_ / above);
    }
  }
}

}  // namespace darkshower::detail
