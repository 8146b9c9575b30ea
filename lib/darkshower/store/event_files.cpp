#include "darkshower/store/event_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "darkshower/base/limits.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

void warn_of_shared_codes(const HepmcConfig& config, const RunControl& control) {
  if (config.quark_code_offset != codes::dark_quark_offset || config.flavours <= codes::pythia_flavours) return;
  control.warn(
      "flavours past 10 get the codes of Pythia's dark mesons (4900111 on): if that matters to what "
      "reads the events, set output.quark_code_offset, for instance to 4910100");
}

}  // namespace

EventFiles::EventFiles(const RunPlan& plan, const RunTarget& target, MayReplace may_replace, const Extension* extension)
    : plan_(plan), target_(target), may_replace_(may_replace), extension_(extension) {
  if (target.hepmc) {
    check_hepmc_name(*target.hepmc);
    if (plan.events() > std::numeric_limits<int>::max()) {
      throw InputError("run.events", "is more than HepMC3 can number: use several runs with different seeds");
    }
    files_.push_back({"hepmc", *target.hepmc});
  }
  if (target.lhe) {
    check_lhe();
    files_.push_back({"lhe", *target.lhe});
  }
  for (const File& file : files_) check(file);
}

void EventFiles::check_lhe() {
  lhe_opening_ = plan_.lhe_opening(lhe_warnings_);
  const fs::path& path = *target_.lhe;
  check_lhe_name(path);
  const fs::path card = target_.folder / hand_off_card_file;
  if (const auto& hepmc = target_.hepmc) {
    const bool both_printed = is_standard_output(path) && is_standard_output(*hepmc);
    if (both_printed || resolved_path(*hepmc) == resolved_path(path) || resolved_path(*hepmc) == resolved_path(card)) {
      throw InputError(fmt::format("--hepmc: {} is also written by --lhe: choose another name", hepmc->string()));
    }
  }
  if (may_replace_ != MayReplace::anything && earlier_card().empty())
    OwnFiles(target_.folder).claim(hand_off_card_file);
}

/// An extension keeps the lines that the user has added.
std::string EventFiles::earlier_card() const {
  const fs::path path = target_.folder / hand_off_card_file;
  if (extension_ == nullptr || !fs::is_regular_file(path)) return "";
  std::string card = read_file(path, limits::text_file_bytes);
  return card.starts_with(hand_off_card_start) ? std::move(card) : "";
}

/// The leftover of a partial run in the same folder is not.
bool EventFiles::is_whole(const File& file) const {
  if (is_standard_output(file.path) || !holds_bytes(file.path)) return false;
  try {
    const Json stored = read_stored(target_.folder / result_file);
    if (stored.value("partial_" + file.format, "") != resolved_path(file.path).string()) return true;
    // Something else may have been written there since.
    const Json::json_pointer size("/partial_bytes/" + file.format);
    return stored.contains(size) ? stored[size] != fs::file_size(file.path) : !is_event_file_of_ours(file.path);
  } catch (const InputError&) {
    return true;
  }
}

void EventFiles::check(const File& file) const {
  const fs::path resolved = resolved_path(file.path);
  for (const char* key : {"process.file", "coupling.file"}) {
    if (plan_.settings().value(key) != resolved.string()) continue;
    throw InputError(key, fmt::format("is also the --{} file: rename one", file.format));
  }
  const std::string named = fmt::format("--{}: {}", file.format, file.path.string());
  const auto is_named = [&](const char* name) { return resolved == resolved_path(target_.folder / name); };
  if (is_named(scan_file) || std::any_of(run_files.begin(), run_files.end(), is_named)) {
    throw InputError(named + " is a name that the results use: choose another");
  }
  if (may_replace_ == MayReplace::anything || extension_ != nullptr || !is_whole(file)) return;
  if (may_replace_ == MayReplace::finished) return OwnFiles(target_.folder).claim(file.path.filename());
  throw InputError(named + " exists: use another name, or pass --force to replace it");
}

OutputFile& EventFiles::open(File& file, ResultFolder& folder) {
  file.opened = &folder.add_file(file.path);
  // Again, now that it is locked: another run may have finished it meanwhile.
  check(file);
  if (is_whole(file)) folder.protect();
  return *file.opened;
}

void EventFiles::open_lhe(ResultFolder& folder, const RunControl& control, EventOutputs& outputs) {
  outputs.lhe = &open(files_.back(), folder);
  outputs.lhe_opening = lhe_opening_;
  outputs.compress_lhe = names_gzip(*target_.lhe);
  for (const std::string& warning : lhe_warnings_) control.warn("--lhe: " + warning);
  card_ = &folder.add_file(target_.folder / hand_off_card_file);
  path_in_card_ = path_for_pythia(*target_.lhe, control.warn);
}

void EventFiles::write_card(std::uint64_t new_events) const {
  if (card_ == nullptr) return;
  const std::uint64_t events = new_events + (continues(files_.back()) ? extension_->earlier().tally.sums.events : 0);
  const bool generated = !plan_.settings().is_given("process.file");
  const std::string earlier = earlier_card();
  card_->write(has_added_lines(earlier)
                   ? redirected_card(earlier, path_in_card_, events)
                   : hand_off_card({path_in_card_, events, MesonTable(*plan_.hadrons()).species(), generated}));
}

void EventFiles::tell_of_new_files(const std::function<void(const std::string&)>& tell,
                                   std::string_view consequence) const {
  for (const File& file : files_) {
    if (continues(file)) continue;
    tell(fmt::format("--{}: {} holds no earlier events, so {}", file.format, file.path.string(), consequence));
  }
}

void EventFiles::continue_files(const RunControl& control, EventOutputs& outputs) const {
  tell_of_new_files(control.warn, "it gets only the new ones");
  const bool hepmc = target_.hepmc && continues(files_.front());
  const bool lhe = target_.lhe && continues(files_.back());
  outputs.write_earlier = [extension = extension_, hepmc, lhe](const EventOutputs& opened) {
    extension->copy_tables(opened);
    if (hepmc) extension->copy_events(EventFormat::hepmc, *opened.hepmc, opened.compress_hepmc);
    if (lhe) extension->copy_events(EventFormat::lhe, *opened.lhe, opened.compress_lhe);
  };
}

EventOutputs EventFiles::open(ResultFolder& folder, const RunControl& control) {
  EventOutputs outputs;
  const bool lists_particles = plan_.analysis().config().particle_table;
  if (target_.hepmc || lists_particles) outputs.hepmc_config = plan_.hepmc_config();
  const bool lists_partons = lists_particles && plan_.hadrons() == nullptr;
  if (target_.hepmc || lists_partons) warn_of_shared_codes(outputs.hepmc_config, control);
  if (target_.hepmc) {
    outputs.hepmc = &open(files_.front(), folder);
    outputs.compress_hepmc = names_gzip(*target_.hepmc);
  } else if (plan_.shower().record_history) {
    control.warn("output.history has no effect without --hepmc");
  }
  if (target_.lhe) open_lhe(folder, control, outputs);
  if (extension_ != nullptr) continue_files(control, outputs);
  return outputs;
}

void EventFiles::mark_partial(Json& head) const {
  for (const File& file : files_) {
    head["partial_" + file.format] = resolved_path(file.path).string();
    head["partial_bytes"][file.format] = file.opened->bytes_written();
  }
}

}  // namespace darkshower::detail
