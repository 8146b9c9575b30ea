#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "darkshower/base/replacement.hpp"
#include "darkshower/run/outputs.hpp"

/// Which files of a run we can show that we wrote. No other is removed or renamed, or replaced without --force.
namespace darkshower::detail {

/// Whether this is a result.json or scan.json of any release, even a damaged one.
bool is_stored_by_us(const std::filesystem::path& path);

/// Whether writing under this name would lose bytes.
bool holds_bytes(const std::filesystem::path& path);
[[noreturn]] void refuse_foreign(const std::filesystem::path& path);

/// From the folder of the result. That of the central run, whose name is empty, is that folder itself.
std::filesystem::path folder_of_variation(const std::string& name);
inline constexpr const char* variations_folder = "variations";

/// The paths, from its folder, that a result with this head lists.
std::set<std::string> listed_files(const ResultHead& head);
/// All that a run may write into its folder, apart from what goes with its event files.
std::set<std::string> run_files();

/// Whether the folder has the file that is listed for this format, and the card that goes with it.
bool has_event_file(const std::filesystem::path& folder, const EventFileNames& listed, const std::string& format);

/// A name shows nothing. A file is ours if the folder's result lists it, and it begins as we begin such a file.
class OwnFiles {
 public:
  explicit OwnFiles(std::filesystem::path folder);

  [[nodiscard]] const std::set<std::string>& names() const { return names_; }
  [[nodiscard]] bool may_replace(const std::string& name) const;
  /// Throws InputError unless it may.
  void claim(const std::string& name) const;
  /// With the folders that this leaves empty.
  void remove(const std::set<std::string>& names, Replacement& replacement) const;

 private:
  [[nodiscard]] bool has_our_contents(const std::string& name) const;

  std::filesystem::path folder_;
  ObservableSet observables_;
  std::set<std::string> names_;
  /// A run was here, but its result is gone or damaged, so the contents alone must tell.
  bool lost_its_result_ = false;
};

}  // namespace darkshower::detail
