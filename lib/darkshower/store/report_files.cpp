#include "darkshower/store/report_files.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/comparison_tables.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/results/slopes.hpp"
#include "darkshower/store/own_files.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* list_file = ".darkshower-report";
constexpr std::string_view figures = "figures/";

constexpr std::array<std::pair<const char*, std::string_view>, 6> table_headers{
    {{summary_file, "folder,case,status,reason,"},
     {separation_file, "reference,point,observable,roc_area,roc_error"},
     {uncertainty_file, "point,observable,mean,error,low,high,dominant,"},
     {efficiency_file, "point,efficiency,error,low,high,cross_section,"},
     {cut_flow_file, "point,cut,min,max,events,"},
     {slopes_file, "case,axis,observable,slope,error,low,high,"}}};

/// Empty for what is not a file that we can read.
std::string contents_of(const fs::path& path) {
  try {
    return fs::is_regular_file(path) ? read_file(path, limits::result_file_bytes) : "";
  } catch (const InputError&) {
    return "";
  }
}

/// So that no list can name a file outside the report.
bool is_report_name(std::string_view name) {
  if (name.starts_with(figures)) return name.find('/', figures.size()) == std::string_view::npos;
  return name == report_file ||
         std::any_of(table_headers.begin(), table_headers.end(), [&](const auto& t) { return name == t.first; });
}

std::string list_text(const std::map<std::string, std::string>& checksums) {
  std::string text;
  for (const auto& [name, checksum] : checksums) text.append(checksum).append(" ").append(name) += '\n';
  return text;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace

ReportFiles::ReportFiles(fs::path folder) : folder_(std::move(folder)) {
  if (fs::exists(folder_ / list_file)) {
    read_list();
  } else {
    recognise_unlisted();
  }
}

void ReportFiles::read_list() {
  const std::string list = contents_of(folder_ / list_file);
  std::map<std::string, std::set<std::string_view>> listed;
  for (const std::string_view line : text::split(list, '\n')) {
    const auto words = text::words(line);
    if (words.size() == 2 && is_report_name(words[1])) listed[std::string(words[1])].insert(words[0]);
  }
  for (const auto& [name, checksums] : listed) {
    if (!fs::is_regular_file(folder_ / name)) continue;
    const std::string checksum = text::checksum(contents_of(folder_ / name));
    if (checksums.contains(checksum)) {
      checksums_[name] = checksum;
    } else {
      changed_.push_back(name);
    }
  }
}

/// Releases 1.0 and 1.1 wrote no list. Their page links to its figures, whose PDFs have no date.
void ReportFiles::recognise_unlisted() {
  const auto take_if = [&](const std::string& name, const auto& is_ours) {
    const std::string text = contents_of(folder_ / name);
    const bool taken = !text.empty() && is_report_name(name) && is_ours(text);
    if (taken) checksums_[name] = text::checksum(text);
    return taken;
  };
  for (const auto& table : table_headers) {
    take_if(table.first, [&](std::string_view text) { return text.starts_with(table.second); });
  }
  const auto is_page = [](std::string_view text) {
    return contains(text, "<title>darkshower report</title>") && text.ends_with("</p>\n</body></html>\n");
  };
  if (!take_if(report_file, is_page)) return;
  const std::string page = contents_of(folder_ / report_file);
  const auto is_pdf = [](std::string_view text) {
    return contains(text, "Matplotlib pdf backend") && !contains(text, "/CreationDate");
  };
  const std::set<std::string_view> links = [&] {
    const auto pieces = text::split(page, '"');
    return std::set<std::string_view>(pieces.begin(), pieces.end());
  }();
  for (const std::string_view link : links) {
    if (!link.starts_with(figures) || !link.ends_with(".pdf") || !take_if(std::string(link), is_pdf)) continue;
    const std::string table = fs::path(link).replace_extension(".csv");
    take_if(table, [&](std::string_view /*text*/) { return links.contains(table); });
  }
}

std::vector<std::string> ReportFiles::remarks_on_changed(const Contents& files) const {
  std::vector<std::string> remarks;
  for (const std::string& name : changed_) {
    if (!files.contains(name))
      remarks.push_back((folder_ / name).string() + " is from an earlier report. It was changed, so it stays.");
  }
  return remarks;
}

void ReportFiles::claim(const std::string& name) const {
  if (!holds(name) && holds_bytes(folder_ / name)) refuse_foreign(folder_ / name);
}

void ReportFiles::remove_all_but(const Contents& kept, Replacement& replacement) const {
  bool had_figures = false;
  for (const auto& [name, checksum] : checksums_) {
    if (!kept.contains(name)) replacement.remove(folder_ / name);
    had_figures = had_figures || name.starts_with(figures);
  }
  if (had_figures) replacement.remove(folder_ / figures);
}

void ReportFiles::remove(Replacement& replacement) const {
  remove_all_but({}, replacement);
  if (changed_.empty()) replacement.remove(folder_ / list_file);
}

void ReportFiles::replace(const Contents& files, bool force) const {
  std::map<std::string, std::string> checksums;
  for (const auto& [name, bytes] : files) {
    if (!force) claim(name);
    checksums[name] = text::checksum(bytes);
  }
  Replacement replacement;
  // If the program is killed among the steps, the files of both reports are on the list.
  replacement.write(folder_ / list_file, list_text(checksums_) + list_text(checksums));
  for (const auto& [name, bytes] : files) {
    replacement.make_folder((folder_ / name).parent_path());
    replacement.write(folder_ / name, bytes);
  }
  remove_all_but(files, replacement);
  replacement.commit();
  write_atomically(folder_ / list_file, list_text(checksums));
}

ReportParts report_parts(const Settings& settings, const ScanRecord& scan, bool page) {
  bool has_slopes =
      !settings.value("analysis.slopes.angle").is_null() || !settings.value("analysis.slopes.kt").is_null();
  for (const PointRecord& point : scan.points) {
    for (const auto& [key, value] : point.coordinates.items()) has_slopes = has_slopes || is_slope_axis(key, value);
  }
  return {page, settings.value("run.uncertainty") != false, !settings.keys_given("analysis.select").empty(),
          has_slopes};
}

ReportParts report_parts(const std::function<bool(const char*)>& has, bool page) {
  return {page, has(uncertainty_file), has(efficiency_file), has(slopes_file)};
}

void claim_report_names(const fs::path& folder, const ReportParts& parts) {
  const ReportFiles earlier(folder);
  if (parts.page) earlier.claim(report_file);
  for (const char* name : {summary_file, separation_file}) earlier.claim(name);
  if (parts.bands) earlier.claim(uncertainty_file);
  if (parts.efficiencies) earlier.claim(efficiency_file);
  if (parts.efficiencies) earlier.claim(cut_flow_file);
  if (parts.slopes) earlier.claim(slopes_file);
}

void check_report_folder(const fs::path& out, const std::vector<fs::path>& compared) {
  std::error_code no_such_folder;
  if (!fs::exists(out / scan_file) || (compared.size() == 1 && fs::equivalent(compared.front(), out, no_such_folder)))
    return;
  throw InputError(out.string() + " holds a scan with its own report: use another folder, or pass --force");
}

ReportFiles::Contents report_tables(const Comparison& comparison) {
  ReportFiles::Contents tables;
  for (const auto& [name, table] : tables_of(comparison.record())) tables[name] = table.csv();
  return tables;
}

void write_first_tables(const Comparison& comparison, const fs::path& folder, bool force) {
  if (const ReportFiles earlier(folder); earlier.empty()) earlier.replace(report_tables(comparison), force);
}

}  // namespace darkshower::detail
