#pragma once

#include "darkshower/store/run_task.hpp"

namespace darkshower::detail {

/// Adds the tables that `config` asks for, and claims the name of the histograms. They appear together with the result.
void start_tables(const Json& config, const FileSetup& setup, ResultFolder& folder, FileSinks& sinks);

/// The tables and event files of the central run or of a variation: checked first, and opened once the folder is
/// locked.
class RunFiles {
 public:
  /// Throws InputError for a bad name, or a file that may not be replaced.
  RunFiles(const RunPlan& run, const RunTask& task, std::string variation = "");

  /// Before any run starts, so that a name that is taken shows before the work is done.
  void open(ResultFolder& folder, const RunControl& control);
  [[nodiscard]] FileSinks start() const;
  /// After the events, since there may be fewer than were planned.
  void write_card(std::uint64_t new_events) const;
  /// Of the event files that an extension does not continue.
  void tell_of_new_files(const std::function<void(const std::string&)>& tell, std::string_view consequence) const;
  /// Lists the event files, and lets the next run know those of a partial one as leftovers.
  void describe(ResultHead& head) const;

 private:
  struct File {
    const Output* output;
    std::filesystem::path path;
    OutputFile* opened = nullptr;
  };

  void check_lhe(const std::filesystem::path& path);
  void check(const File& file) const;
  [[nodiscard]] bool is_whole(const File& file) const;
  [[nodiscard]] bool continues(const File& file) const { return task_.extension && is_whole(file); }
  [[nodiscard]] std::string earlier_card() const;
  void warn_of_settings(const RunControl& control) const;

  const RunPlan& run_;
  const RunTask& task_;
  std::string variation_;
  /// From that of the task.
  std::filesystem::path folder_;
  /// The event files.
  std::vector<File> files_;
  std::vector<File> tables_;
  std::string lhe_opening_;
  std::vector<std::string> lhe_warnings_;
  OutputFile* card_ = nullptr;
  std::string path_in_card_;
};

}  // namespace darkshower::detail
