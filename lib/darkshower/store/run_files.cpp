#include "darkshower/store/run_files.hpp"

#include <fmt/format.h>

#include <limits>

#include "darkshower/base/limits.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// A variation's event file has the name of the central run's, unless that is a pipe or a device.
fs::path name_for_variation(const fs::path& central, const Output& format) {
  const bool is_stream = is_standard_output(central) || (fs::exists(central) && !fs::is_regular_file(central));
  return is_stream || !is_plain_name(central.filename()) ? format.file : central.filename();
}

}  // namespace

void start_tables(const Json& config, const FileSetup& setup, ResultFolder& folder, FileSinks& sinks) {
  if (!setup.analysis.observables().empty()) folder.add_table(yoda_file);
  for (const Output* table : tables_of(config)) sinks.start(*table, folder.add_table(table->file), false, setup);
}

RunFiles::RunFiles(const RunPlan& run, const RunTask& task, std::string variation)
    : run_(run), task_(task), variation_(std::move(variation)), folder_(folder_of_variation(variation_)) {
  for (const auto& [key, path] : task.event_files) {
    const Output* format = find_output(key);
    files_.push_back({format, variation_.empty() ? path : task.folder / folder_ / name_for_variation(path, *format)});
  }
  for (const Output* table : tables_of(run.settings())) {
    tables_.push_back({table, task.folder / folder_ / table->file});
  }
  if (task.event_files.contains("hepmc")) {
    check_hepmc_name(files_.front().path);
    if (run.events() > std::numeric_limits<int>::max()) {
      throw InputError("run.events", "is more than HepMC3 can number: use several runs with different seeds");
    }
  }
  if (task.event_files.contains("lhe")) check_lhe(files_.back().path);
  for (const File& file : files_) check(file);
}

void RunFiles::check_lhe(const fs::path& path) {
  lhe_opening_ = run_.lhe_opening(lhe_warnings_);
  check_lhe_name(path);
  if (files_.size() > 1) {
    const fs::path& hepmc = files_.front().path;
    if ((is_standard_output(path) && is_standard_output(hepmc)) || resolved_path(hepmc) == resolved_path(path) ||
        resolved_path(hepmc) == resolved_path(task_.folder / folder_ / hand_off_card_file)) {
      throw InputError(fmt::format("--hepmc: {} is also written by --lhe: choose another name", hepmc.string()));
    }
  }
  if (task_.may_replace != MayReplace::anything && earlier_card().empty())
    OwnFiles(task_.folder).claim(folder_ / hand_off_card_file);
}

/// An extension keeps the lines that the user has added.
std::string RunFiles::earlier_card() const {
  const fs::path path = task_.folder / folder_ / hand_off_card_file;
  if (!task_.extension || !fs::is_regular_file(path)) return "";
  std::string card = read_file(path, limits::text_file_bytes);
  return card.starts_with(hand_off_card_start) ? std::move(card) : "";
}

/// The leftover of a partial run in the same folder is not.
bool RunFiles::is_whole(const File& file) const {
  if (is_standard_output(file.path) || !holds_bytes(file.path)) return false;
  try {
    const PartialFile left = read_head(task_.folder / result_file).partial_files[file.output->key];
    if (left.path != resolved_path(file.path).string()) return true;
    // Something else may have been written there since.
    return left.bytes ? left.bytes != fs::file_size(file.path) : !file.output->is_ours(file.path, {});
  } catch (const InputError&) {
    return true;
  }
}

void RunFiles::check(const File& file) const {
  const fs::path resolved = resolved_path(file.path);
  for (const auto& [key, input] : run_.input_files()) {
    if (input == resolved) throw InputError(key, fmt::format("is also the --{} file: rename one", file.output->key));
  }
  const std::string named = fmt::format("--{}: {}", file.output->key, file.path.string());
  std::set<std::string> taken = run_files();
  taken.insert(scan_file);
  for (const std::string& name : taken) {
    if (resolved == resolved_path(task_.folder / folder_ / name))
      throw InputError(named + " is a name that the results use: choose another");
  }
  const fs::path below_variations = resolved.lexically_relative(resolved_path(task_.folder / variations_folder));
  if (varies_files(run_.settings()) && *below_variations.begin() != "..") {
    throw InputError(named + " is in the folder of output.variations: choose another");
  }
  if (task_.may_replace == MayReplace::anything || task_.extension || !is_whole(file)) return;
  if (task_.may_replace == MayReplace::finished || !variation_.empty()) {
    return OwnFiles(task_.folder).claim(folder_ / file.path.filename());
  }
  throw InputError(named + " exists: use another name, or pass --force to replace it");
}

void RunFiles::warn_of_settings(const RunControl& control) const {
  if (uses_pythia(run_.settings())) return;
  const bool writes_hepmc = task_.event_files.contains("hepmc");
  const bool lists_partons = run_.analysis().config().particle_table && run_.hadrons() == nullptr;
  if ((writes_hepmc || lists_partons) && run_.shower().theory.nf > codes::pythia_flavours &&
      run_.settings().value("output.quark_code_offset") == codes::dark_quark_offset) {
    control.warn(
        "flavours past 10 get the codes of Pythia's dark mesons (4900111 on): if that matters to what "
        "reads the events, set output.quark_code_offset, for instance to 4910100");
  }
  if (!writes_hepmc && run_.shower().record_history) control.warn("output.history has no effect without --hepmc");
  if (has_decays(run_.settings()) && !task_.event_files.contains("lhe")) {
    control.warn("decays has no effect here (only Pythia decays the mesons): use process.type pythia, or --lhe");
  }
  for (const std::string& warning : lhe_warnings_) control.warn("--lhe: " + warning);
}

void RunFiles::open(ResultFolder& folder, const RunControl& control) {
  if (variation_.empty()) warn_of_settings(control);
  for (File& file : files_) {
    file.opened =
        variation_.empty() ? &folder.add_file(file.path) : &folder.add_table((folder_ / file.path.filename()).c_str());
    // Again, now that it is locked: another run may have finished it meanwhile.
    check(file);
    if (variation_.empty() && is_whole(file)) folder.protect();
  }
  if (task_.event_files.contains("lhe")) {
    card_ = &folder.add_file(task_.folder / folder_ / hand_off_card_file);
    path_in_card_ = path_for_pythia(files_.back().path, control.warn);
  }
  if (task_.extension) tell_of_new_files(control.warn, "it gets only the new ones");
  if (!run_.analysis().observables().empty()) folder.add_table((folder_ / yoda_file).c_str());
  for (File& table : tables_) table.opened = &folder.add_table((folder_ / table.output->file).c_str());
}

FileSinks RunFiles::start() const {
  FileSetup setup{run_.analysis(), files_.empty() ? HepmcConfig() : run_.hepmc_config(), lhe_opening_};
  if (task_.extension)
    setup.earlier_collisions = task_.extension->earlier_collisions(variation_).value_or(CollisionCounts());
  FileSinks sinks;
  for (const std::vector<File>* files : {&tables_, &files_}) {
    for (const File& file : *files) {
      FileSink& sink = sinks.start(*file.output, *file.opened, names_gzip(file.path), setup);
      const bool grows = task_.extension && (files == &tables_ || is_whole(file));
      if (grows) task_.extension->copy(variation_, *file.output, file.path, sink);
    }
  }
  return sinks;
}

void RunFiles::write_card(std::uint64_t new_events) const {
  if (card_ == nullptr) return;
  const std::uint64_t events = new_events + (continues(files_.back()) ? task_.extension->earlier().events : 0);
  const bool generated = !run_.settings().is_given("process.file");
  const std::string earlier = earlier_card();
  const HadronPlan& hadrons = *run_.hadron_plan();
  card_->write(has_added_lines(earlier)
                   ? redirected_card(earlier, path_in_card_, events)
                   : hand_off_card({path_in_card_, events, hadrons.mesons(), generated, hadrons.decays()}));
}

void RunFiles::tell_of_new_files(const std::function<void(const std::string&)>& tell,
                                 std::string_view consequence) const {
  for (const File& file : files_) {
    if (continues(file)) continue;
    tell(fmt::format("--{}: {} holds no earlier events, so {}", file.output->key, file.path.string(), consequence));
  }
}

void RunFiles::describe(ResultHead& head) const {
  if (variation_.empty()) head.event_files = task_.listed_files;
  for (const File& file : files_) {
    if (head.partial && variation_.empty()) {
      head.partial_files[file.output->key] = {resolved_path(file.path), file.opened->bytes_written()};
    }
    for (VariationRecord& record : head.variations) {
      if (record.name == variation_ && record.status == Status::done)
        record.event_files[file.output->key] = file.path.filename();
    }
  }
}

}  // namespace darkshower::detail
