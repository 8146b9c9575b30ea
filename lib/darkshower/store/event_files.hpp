#pragma once

#include "darkshower/store/extension.hpp"

namespace darkshower::detail {

/// The event files that a run is asked for: checked first, and opened once its folder is locked.
class EventFiles {
 public:
  /// Throws InputError for a bad name, or a file that may not be replaced. With an `extension`, which may be null,
  /// whole files are continued.
  EventFiles(const RunPlan& plan, const RunTarget& target, MayReplace may_replace, const Extension* extension);

  /// They appear together with the result.
  EventOutputs open(ResultFolder& folder, const RunControl& control);
  /// After the loop, since it may make fewer events than were planned.
  void write_card(std::uint64_t new_events) const;
  /// Of those that an extension does not continue.
  void tell_of_new_files(const std::function<void(const std::string&)>& tell, std::string_view consequence) const;
  /// Lets the next run know them as the leftovers of a partial one.
  void mark_partial(Json& head) const;

 private:
  struct File {
    /// As its flag, and its key in a partial result, have it.
    std::string format;
    std::filesystem::path path;
    OutputFile* opened = nullptr;
  };

  void check(const File& file) const;
  [[nodiscard]] bool is_whole(const File& file) const;
  OutputFile& open(File& file, ResultFolder& folder);
  [[nodiscard]] bool continues(const File& file) const { return extension_ != nullptr && is_whole(file); }
  void continue_files(const RunControl& control, EventOutputs& outputs) const;
  void check_lhe();
  [[nodiscard]] std::string earlier_card() const;
  void open_lhe(ResultFolder& folder, const RunControl& control, EventOutputs& outputs);

  const RunPlan& plan_;
  const RunTarget& target_;
  MayReplace may_replace_;
  const Extension* extension_;
  std::vector<File> files_;
  std::string lhe_opening_;
  std::vector<std::string> lhe_warnings_;
  OutputFile* card_ = nullptr;
  std::string path_in_card_;
};

}  // namespace darkshower::detail
