#pragma once

#include "darkshower/store/point_task.hpp"

namespace darkshower::detail {

/// The disk that the points of a scan will take. Tables and event files are measured on a few events of each point.
class DiskEstimate {
 public:
  /// The more points there are, the fewer events of each it tries.
  explicit DiskEstimate(std::size_t points);

  /// Throws InputError if the point cannot write its event files.
  void add(const RunPlan& plan, const PointTask& task);
  [[nodiscard]] double needed() const { return bytes_ + largest_copy_; }
  /// Warns if `folder`, which need not exist yet, has less room.
  void announce(const std::filesystem::path& folder, const RunControl& control) const;

 private:
  std::uint64_t most_sampled_events_;
  double bytes_ = 0;
  /// Files that grow or are made again exist twice until their point is done.
  double largest_copy_ = 0;
};

}  // namespace darkshower::detail
