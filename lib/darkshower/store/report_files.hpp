#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "darkshower/base/replacement.hpp"
#include "darkshower/results/comparison.hpp"

namespace darkshower::detail {

/// The tables, the page and the figures of the report in a folder. A hidden list holds their checksums, so a user's own
/// files can stand among them, and one that the user has changed is no longer ours.
class ReportFiles {
 public:
  /// By their paths from the folder.
  using Contents = std::map<std::string, std::string>;

  explicit ReportFiles(std::filesystem::path folder);

  [[nodiscard]] bool empty() const { return checksums_.empty(); }
  [[nodiscard]] bool holds(const std::string& name) const { return checksums_.contains(name); }
  /// Those that we wrote, and the user has changed.
  [[nodiscard]] const std::vector<std::string>& changed() const { return changed_; }
  /// Throws InputError if writing under this name would replace a file that is not ours.
  void claim(const std::string& name) const;
  void remove(Replacement& replacement) const;
  /// Puts another report in its place, whole or not at all. Without `force`, it claims each name first.
  void replace(const Contents& files, bool force) const;

 private:
  void read_list();
  void recognise_unlisted();
  void remove_all_but(const Contents& kept, Replacement& replacement) const;

  std::filesystem::path folder_;
  std::map<std::string, std::string> checksums_;
  std::vector<std::string> changed_;
};

ReportFiles::Contents report_tables(const Comparison& comparison);
/// Unless the folder has a report. Drawing one is slow, and a user who stops it then still has the numbers.
void write_first_tables(const Comparison& comparison, const std::filesystem::path& folder, bool force);

}  // namespace darkshower::detail
