#pragma once

#include "darkshower/store/merge.hpp"
#include "darkshower/store/merge_plan.hpp"
#include "darkshower/store/result_folder.hpp"

namespace darkshower::detail {

/// By the folder of each part.
using PartFiles = std::map<std::filesystem::path, EventFileNames>;

/// Writes the tables of `whole`, and the event files that all parts list, whose names it returns. `variation` is empty
/// for the central run.
EventFileNames join_files(const MergePlan& plan, const PartFiles& listed, const ResultHead& whole,
                          const std::string& variation, const MergeOptions& options, ResultFolder& folder);

}  // namespace darkshower::detail
