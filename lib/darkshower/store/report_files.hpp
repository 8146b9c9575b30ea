#pragma once

#include <filesystem>
#include <functional>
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
  /// A remark on each that we wrote, the user has changed, and these files do not replace.
  [[nodiscard]] std::vector<std::string> remarks_on_changed(const Contents& files) const;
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

/// What a report has beside the tables that all have.
struct ReportParts {
  bool page;
  bool bands;
  bool efficiencies;
  bool slopes;
};

/// Of the report that a scan with these base settings will have.
ReportParts report_parts(const Settings& settings, const ScanRecord& scan, bool page);
/// Of a report that `has` some tables, by their file names.
ReportParts report_parts(const std::function<bool(const char*)>& has, bool page);
/// Throws InputError if a user's file has the name of one of a report's tables, or of its page.
void claim_report_names(const std::filesystem::path& folder, const ReportParts& parts);
/// Throws InputError if `out` holds a scan, unless that alone is compared.
void check_report_folder(const std::filesystem::path& out, const std::vector<std::filesystem::path>& compared);

ReportFiles::Contents report_tables(const Comparison& comparison);
/// Unless the folder has a report. Drawing one is slow, and a user who stops it then still has the numbers.
void write_first_tables(const Comparison& comparison, const std::filesystem::path& folder, bool force);

}  // namespace darkshower::detail
