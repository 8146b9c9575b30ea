#include "darkshower/store/result_folder.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower {

namespace fs = std::filesystem;
using detail::MayReplace;

void refuse_to_overwrite(const fs::path& folder) {
  constexpr const char* advice = "use another folder, or pass --force to replace it";
  if (fs::exists(folder / scan_file)) throw InputError(fmt::format("{} holds a scan: {}", folder.string(), advice));
  if (!fs::exists(folder / result_file)) return;
  try {
    if (detail::is_stored_as_partial(folder / result_file)) return;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", error.what(), advice));
  }
  throw InputError(fmt::format("{} holds a finished run: {}", folder.string(), advice));
}

ResultFolder::ResultFolder(const fs::path& folder, bool force)
    : ResultFolder(folder, force ? MayReplace::anything : MayReplace::unfinished) {}

ResultFolder::ResultFolder(const fs::path& folder, MayReplace may_replace)
    : folder_(folder), lock_(folder), own_files_(folder), replaces_anything_(may_replace == MayReplace::anything) {
  try {
    refuse_to_overwrite(folder);
  } catch (const InputError&) {
    if (may_replace == MayReplace::unfinished) throw;
    held_finished_results_ = true;
  }
  if (fs::exists(folder / scan_file) && !detail::is_stored_by_us(folder / scan_file)) {
    throw InputError(
        fmt::format("{} is not from darkshower, and would make the run look like a scan: move it, or use "
                    "another folder",
                    (folder / scan_file).string()));
  }
  if (!replaces_anything_) own_files_.claim(result_file);
  result_.emplace(folder / result_file);
}

OutputFile& ResultFolder::add_file(const fs::path& path) {
  return files_.try_emplace(path, path).first->second;
}

OutputFile& ResultFolder::add_table(const char* name) {
  if (!replaces_anything_) own_files_.claim(name);
  new_folders_.make_folder((folder_ / name).parent_path());
  return add_file(folder_ / name);
}

void ResultFolder::close_files(const Result& result, const detail::ResultHead& head) {
  if (!result.tally.distributions.empty()) add_table(yoda_file).write(yoda_text(result.tally));
  if (head.varies_files()) {
    for (const auto& [name, tally] : result.variations) {
      if (!tally.distributions.empty())
        add_table((detail::folder_of_variation(name) / yoda_file).c_str()).write(yoda_text(tally));
    }
    // A variation that is not done keeps no file.
    const std::set<std::string> listed = detail::listed_files(head);
    std::erase_if(files_, [&](const auto& file) {
      const fs::path name = file.first.lexically_relative(folder_);
      return !name.empty() && *name.begin() == detail::variations_folder && !listed.contains(name);
    });
  }
  for (auto& [path, file] : files_) {
    if (continues_files_) file.sync();
    file.close();
  }
  result_->write(result_text(result));
  result_->sync();
  result_->close();
}

void ResultFolder::add_steps(const detail::ResultHead& head, detail::Replacement& replacement) {
  if (fs::exists(folder_ / scan_file)) {
    detail::ReportFiles(folder_).remove(replacement);
    replacement.remove(folder_ / scan_file);
  }
  if (!continues_files_) {
    // Looked at again, since the user may have changed one while the events were made.
    const detail::OwnFiles own(folder_);
    std::set<std::string> stale = own.names();
    if (stale.erase(result_file) > 0 && !fs::is_symlink(folder_ / result_file))
      replacement.remove(folder_ / result_file);
    // A scan keeps an event file that new settings leave as it is.
    for (const std::string& name : detail::listed_files(head)) stale.erase(name);
    std::erase_if(stale, [&](const std::string& name) { return files_.contains(folder_ / name); });
    own.remove(stale, replacement);
  }
  for (auto& [path, file] : files_) replacement.add(file);
  replacement.add(*result_);
}

void ResultFolder::stage(const Result& result, detail::Replacement& replacement) {
  const detail::ResultHead head = result.head;
  close_files(result, head);
  add_steps(head, replacement);
}

void ResultFolder::publish(const Result& result) {
  const detail::ResultHead head = result.head;
  close_files(result, head);
  const detail::StopSignalsHeld held;
  before_replacing_(result);
  detail::Replacement replacement;
  add_steps(head, replacement);
  replacement.commit();
  // They have their names, so this only unlocks them.
  for (auto& [path, file] : files_) file.publish();
  result_->publish();
}

}  // namespace darkshower
