#include "darkshower/results/result_folder.hpp"

#include <fmt/format.h>

#include <csignal>

#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;

/// Puts off Ctrl-C and SIGTERM for the moment in which the old result is gone and the new one has no name yet.
class StopSignalsHeld {
 public:
  StopSignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  StopSignalsHeld(const StopSignalsHeld&) = delete;
  StopSignalsHeld& operator=(const StopSignalsHeld&) = delete;
  ~StopSignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

std::vector<const char*> detail::tables_of(const Json& head) {
  std::vector<const char*> files;
  for (const TableName& table : table_names) {
    if (head.at("config").at("output").value(table.key, false)) files.push_back(table.file);
  }
  return files;
}

void refuse_to_overwrite(const fs::path& folder) {
  constexpr const char* advice = "use another folder, or pass --force to replace it";
  if (fs::exists(folder / scan_file)) throw InputError(fmt::format("{} holds a scan: {}", folder.string(), advice));
  if (!fs::exists(folder / result_file)) return;
  try {
    if (read_stored(folder / result_file).at("partial")) return;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", error.what(), advice));
  }
  throw InputError(fmt::format("{} holds a finished run: {}", folder.string(), advice));
}

ResultFolder::ResultFolder(const fs::path& folder, bool force) : folder_(folder), lock_(folder) {
  try {
    refuse_to_overwrite(folder);
  } catch (const InputError&) {
    if (!force) throw;
    held_finished_results_ = true;
  }
  result_.emplace(folder / result_file);
}

OutputFile& ResultFolder::add_file(const fs::path& path) {
  return files_.try_emplace(path, path).first->second;
}

void ResultFolder::publish(const Result& result) {
  if (!result.tally.distributions.empty()) add_table(yoda_file).write(yoda_text(result.tally));
  for (auto& [path, file] : files_) {
    if (continues_files_) file.sync();
    file.close();
  }
  result_->write(result_text(result));
  result_->sync();
  result_->close();
  const StopSignalsHeld held;
  before_replacing_(result);
  const auto remove = [&](const char* name) {
    if (!continues_files_ && fs::is_regular_file(folder_ / name)) fs::remove(folder_ / name);
  };
  remove(scan_file);
  for (const char* name : detail::run_files) remove(name);
  for (auto& [path, file] : files_) file.publish();
  result_->publish();
}

}  // namespace darkshower
