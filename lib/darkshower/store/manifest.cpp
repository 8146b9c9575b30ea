#include "darkshower/store/manifest.hpp"

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/store/own_files.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;

bool holds_result_of(const detail::PointRecord& point, const Shard& shard, const fs::path& folder) {
  const std::optional<detail::ResultHead> head = detail::finished_head(folder / point.folder);
  // Release 1.0 stored no identity, but it set the results of other settings aside as it began.
  return head && head->shard == shard && (point.identity.empty() || point.identity == identity_checksum(*head));
}

}  // namespace

std::optional<detail::ResultHead> detail::finished_head(const fs::path& folder) {
  try {
    ResultHead head = read_result(folder / result_file).head;
    if (!head.partial) return head;
  } catch (const InputError&) {
    // A missing or damaged one is not finished.
  }
  return std::nullopt;
}

void detail::take_over_for_scan(const fs::path& folder, const ScanRecord& scan) {
  Replacement replacement;
  replacement.write(folder / scan_file, stored_text(scan));
  ReportFiles(folder).remove(replacement);
  if (const OwnFiles run(folder); run.names().contains(result_file)) run.remove(run.names(), replacement);
  replacement.commit();
}

detail::ScanRecord detail::read_scan(const fs::path& folder) {
  const Json stored = read_stored(folder / scan_file);
  ScanRecord scan;
  try {
    stored.get_to(scan);
  } catch (const std::exception&) {
    throw InputError((folder / scan_file).string() + ": is damaged (its list of points is not whole)");
  }
  for (PointRecord& point : scan.points) {
    const bool is_open = scan.partial && point.status == Status::pending;
    if (is_open && holds_result_of(point, scan.shard, folder)) point.status = Status::done;
  }
  return scan;
}

Json read_manifest(const fs::path& folder) {
  return detail::read_scan(folder);
}

}  // namespace darkshower
