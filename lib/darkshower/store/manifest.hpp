#pragma once

#include <filesystem>

#include "darkshower/results/result_head.hpp"
#include "darkshower/results/scan_record.hpp"

namespace darkshower {

/// Reads a scan.json, and checks that its points stay inside its folder. In a partial scan, a point is done if its
/// folder holds its finished result, whether or not the scan lived to say so.
Json read_manifest(const std::filesystem::path& folder);

namespace detail {

ScanRecord read_scan(const std::filesystem::path& folder);

/// Of a finished result in this folder, if one is there and whole.
std::optional<ResultHead> finished_head(const std::filesystem::path& folder);

/// Stores the manifest, and removes the report and any run in `folder`, which would describe something else.
void take_over_for_scan(const std::filesystem::path& folder, const ScanRecord& scan);

}  // namespace detail
}  // namespace darkshower
