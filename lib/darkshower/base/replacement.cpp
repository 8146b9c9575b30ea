#include "darkshower/base/replacement.hpp"

#include <unistd.h>

#include <system_error>
#include <utility>

namespace darkshower::detail {

namespace fs = std::filesystem;

Replacement::~Replacement() {
  for (const Step& step : steps_) {
    if (!step.staging.empty()) unlink(step.staging.c_str());
  }
  for (; !new_folders_.empty(); new_folders_.pop_back()) rmdir(new_folders_.back().c_str());
}

void Replacement::make_folder(const fs::path& folder) {
  std::error_code error;
  if (folder.empty() || fs::is_directory(folder, error)) return;
  if (folder.has_relative_path() && !fs::exists(folder.parent_path(), error)) make_folder(folder.parent_path());
  if (fs::create_directory(folder, error)) new_folders_.push_back(folder);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
}

void Replacement::add(OutputFile& file) {
  file.close();
  if (!file.staging_.empty()) steps_.push_back({file.path_, std::exchange(file.staging_, {})});
}

void Replacement::write(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  add(file);
}

void Replacement::remove(const fs::path& path) {
  steps_.push_back({path});
}

void Replacement::commit() {
  const StopSignalsHeld held;
  for (Step& step : steps_) {
    if (!step.staging.empty()) {
      put_in_place(step.staging, step.path);
      step.staging.clear();
    } else if (fs::is_directory(step.path)) {
      rmdir(step.path.c_str());
    } else {
      fs::remove(step.path);
    }
  }
  steps_.clear();
  new_folders_.clear();
}

StopSignalsHeld::StopSignalsHeld() {
  sigset_t held;
  sigemptyset(&held);
  for (const int signal : {SIGINT, SIGTERM}) sigaddset(&held, signal);
  pthread_sigmask(SIG_BLOCK, &held, &before_);
}

StopSignalsHeld::~StopSignalsHeld() {
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

}  // namespace darkshower::detail
