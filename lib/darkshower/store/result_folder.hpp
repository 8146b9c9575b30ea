#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "darkshower/base/replacement.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/run/outputs.hpp"
#include "darkshower/store/own_files.hpp"

namespace darkshower {

inline constexpr const char* yoda_file = "histograms.yoda";

namespace detail {

/// What a run may replace: what is ours and unfinished, also finished results, or any file whose name it needs.
enum class MayReplace { unfinished, finished, anything };

}  // namespace detail

/// Throws InputError if writing here would replace finished results, or results that cannot be read.
void refuse_to_overwrite(const std::filesystem::path& folder);

/// The folder of one run. result.json appears last, so it never stands beside the files of another run.
class ResultFolder {
 public:
  ResultFolder(const std::filesystem::path& folder, bool force);
  ResultFolder(const std::filesystem::path& folder, detail::MayReplace may_replace);

  /// A file that appears together with the result.
  OutputFile& add_file(const std::filesystem::path& path);
  /// The same for one in the folder, or under it. Without `force`, it throws InputError if a user's file has the name.
  OutputFile& add_table(const char* name);

  /// Treats the folder as finished, since publishing would replace a whole file outside it.
  void protect() { held_finished_results_ = true; }
  /// For new files that start with the events of the old ones. Each then replaces its old one in one step, so that the
  /// old result holds until the new one has its name.
  void continue_files() { continues_files_ = true; }
  /// True only if `force` was needed.
  [[nodiscard]] bool held_finished_results() const { return held_finished_results_; }

  /// `action` is called by publish when the new files are whole, and the old ones are still in place.
  void before_replacing(std::function<void(const Result&)> action) { before_replacing_ = std::move(action); }
  void publish(const Result& result);
  /// The same, but the folder changes only when `replacement` is committed.
  void stage(const Result& result, detail::Replacement& replacement);

 private:
  void close_files(const Result& result, const detail::ResultHead& head);
  void add_steps(const detail::ResultHead& head, detail::Replacement& replacement);

  std::filesystem::path folder_;
  FolderLock lock_;
  detail::OwnFiles own_files_;
  bool replaces_anything_;
  bool held_finished_results_ = false;
  bool continues_files_ = false;
  std::function<void(const Result&)> before_replacing_ = [](const Result&) {};
  /// Never committed, so it removes those that stay empty.
  detail::Replacement new_folders_;
  std::map<std::filesystem::path, OutputFile> files_;
  /// Open from the start, so that an unwritable folder shows before the work is done.
  std::optional<OutputFile> result_;
};

}  // namespace darkshower
