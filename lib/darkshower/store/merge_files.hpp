#pragma once

#include "darkshower/store/merge.hpp"
#include "darkshower/store/merge_plan.hpp"
#include "darkshower/store/result_folder.hpp"

/// The tables and event files of a merged result. `head` is that of the sum.
namespace darkshower::detail {

/// Throws InputError if a part lacks one.
void check_tables(const MergePlan& plan);
void join_tables(const MergePlan& plan, const Json& head, ResultFolder& folder);

/// Those that a scan wrote for every part go into `options.out`, and are listed in `head`.
void join_event_files(const MergePlan& plan, const MergeOptions& options, Json& head, ResultFolder& folder);

}  // namespace darkshower::detail
