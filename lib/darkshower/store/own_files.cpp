#include "darkshower/store/own_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/store/result_folder.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

bool is_table(const fs::path& path, std::string_view first_columns) {
  const std::string header = beginning_of(path, 1);
  if (!header.starts_with(first_columns)) return false;
  const auto names = text::split(text::trim(std::string_view(header).substr(first_columns.size())), ',');
  return names.front().empty() &&
         std::all_of(names.begin() + 1, names.end(), [](std::string_view name) { return find_observable(name); });
}

/// Users add their own lines to it.
bool is_unedited_card(const fs::path& path) {
  const std::string text = beginning_of(path, limits::text_file_bytes);
  return text.starts_with(hand_off_card_start) && !has_added_lines(text);
}

bool has_our_contents(const fs::path& path) {
  const std::string name = path.filename();
  if (!fs::is_regular_file(path)) return false;
  if (name == result_file) return is_stored_by_us(path);
  if (name == yoda_file) return beginning_of(path, 1000).find("_V2 /DARKSHOWER/") != std::string::npos;
  if (name == event_table_file) return is_table(path, "event,weight");
  if (name == jet_table_file) return is_table(path, "event,jet,weight,px,py,pz,e");
  if (name == particle_table_file) return is_particle_table(path);
  return name == hand_off_card_file ? is_unedited_card(path) : is_event_file_of_ours(path);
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

/// The header of a Les Houches file may be that of its input, so its dark mesons tell.
bool is_event_file_of_ours(const fs::path& path) {
  const std::string text = beginning_of(path, limits::table_file_bytes);
  if (text.starts_with("HepMC::")) return text.find("\nT darkshower\\|") != std::string::npos;
  const auto is_meson = [](std::string_view line) {
    const auto words = text::words(line);
    const auto code = words.size() == 13 ? std::abs(text::to_integer(words[0]).value_or(0)) : 0;
    return code > 4900110 && code < 4901000;
  };
  const auto lines = text::split(text, '\n');
  return text.find("Dark mesons from darkshower") != std::string::npos ||
         std::any_of(lines.begin(), lines.end(), is_meson);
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

std::set<std::string> listed_files(const Json& head) {
  const std::vector<const char*> tables = table_files_of(head);
  std::set<std::string> names(tables.begin(), tables.end());
  names.insert(result_file);
  if (!head.at("config").at("analysis").at("observables").empty()) names.insert(yoda_file);
  for (const auto& [format, name] : event_files_of(head)) {
    names.insert(name);
    if (format == "lhe") names.insert(hand_off_card_file);
  }
  return names;
}

bool has_event_file(const fs::path& folder, const EventFileNames& listed, const std::string& format) {
  return listed.contains(format) && fs::exists(folder / listed.at(format)) &&
         (format != "lhe" || fs::exists(folder / hand_off_card_file));
}

OwnFiles::OwnFiles(fs::path folder) : folder_(std::move(folder)) {
  try {
    names_ = listed_files(read_stored(folder_ / result_file));
  } catch (const std::exception&) {
    lost_its_result_ = has_our_contents(folder_ / result_file) || has_our_contents(folder_ / yoda_file) ||
                       is_staging_file(folder_ / (result_file + std::string(".part")));
    if (lost_its_result_) names_.insert(run_files.begin(), run_files.end());
  }
  std::erase_if(names_, [&](const std::string& name) { return !has_our_contents(folder_ / name); });
}

bool OwnFiles::may_replace(const std::string& name) const {
  // Only a scan's results list the card.
  const bool contents_tell = lost_its_result_ || name == hand_off_card_file;
  return names_.contains(name) || !holds_bytes(folder_ / name) || (contents_tell && has_our_contents(folder_ / name));
}

void OwnFiles::claim(const std::string& name) const {
  if (!may_replace(name)) refuse_foreign(folder_ / name);
}

}  // namespace darkshower::detail
