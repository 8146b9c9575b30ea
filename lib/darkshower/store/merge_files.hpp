#pragma once

#include "darkshower/store/merge.hpp"
#include "darkshower/store/merge_plan.hpp"
#include "darkshower/store/result_folder.hpp"

namespace darkshower::detail {

/// By the folder of each part.
using PartFiles = std::map<std::filesystem::path, EventFileNames>;

/// Writes the tables of `whole` into `options.out`, and the event files that all parts list. Returns the names of
/// those.
EventFileNames join_files(const MergePlan& plan, const PartFiles& listed, const ResultHead& whole,
                          const MergeOptions& options, ResultFolder& folder);

}  // namespace darkshower::detail
