#include "darkshower/run/shared_collisions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "darkshower/base/disk.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

std::filesystem::path scratch_folder(const std::filesystem::path& results) {
  const char* chosen = std::getenv("TMPDIR");
  if (chosen != nullptr && *chosen != '\0') return chosen;
  return results.empty() ? "/tmp" : results;
}

}  // namespace

SharedCollisions::SharedCollisions(const std::filesystem::path& results) : folder_(scratch_folder(results)) {}

double SharedCollisions::Group::most_bytes() const {
  // A few events may all be large.
  constexpr double spare_events = 10;
  return (static_cast<double>(end - first) + spare_events) * (has_history ? kind.bytes_with_history : kind.bytes);
}

void SharedCollisions::expect(const RunPlan& run, const Portion& portion, bool needs_history) {
  const std::optional<CollisionKind> kind = run.collision_kind();
  const std::uint64_t count = portion.events_in(run.events());
  if (!kind || count == 0) return;
  const std::uint64_t first = portion.events_before(run.events()) + 1;
  const auto [entry, is_new] = groups_.try_emplace(kind->key);
  Group& group = entry->second;
  if (is_new) group.first_run = group_of_.size();
  group.last_run = group_of_.size();
  group.first = is_new ? first : std::min(group.first, first);
  group.end = std::max(group.end, first + count);
  group.has_history = group.has_history || needs_history;
  group.kind = *kind;
  group.waiting.insert(&run);
  group_of_[&run] = &group;
}

void SharedCollisions::expect_all(const RunPlan& plan, const Portion& portion, bool needs_history) {
  expect(plan, portion, needs_history);
  for (const PlannedVariation& variation : plan.variations()) {
    if (variation.plan) expect(*variation.plan, portion, needs_history);
  }
}

double SharedCollisions::peak_bytes() const {
  std::map<std::size_t, double> changes;
  for (const auto& [key, group] : groups_) {
    if (!group.is_shared()) continue;
    changes[group.first_run] += group.most_bytes();
    changes[group.last_run + 1] -= group.most_bytes();
  }
  double held = 0;
  double peak = 0;
  for (const auto& [run, change] : changes) peak = std::max(peak, held += change);
  return peak;
}

void SharedCollisions::announce(const RunControl& control, double reserved_bytes) {
  std::set<std::string> obstacles;
  for (const auto& [key, group] : groups_) {
    if (group.waiting.size() > 1 && !group.is_shared()) obstacles.insert(group.kind.obstacle);
  }
  for (const std::string& key : obstacles)
    control.inform(fmt::format("With {}, each run makes its own collisions", key));
  const double wanted = peak_bytes();
  if (wanted == 0) return;
  const std::optional<double> free = free_bytes(folder_);
  const double granted = free ? std::clamp((*free - reserved_bytes) / 2, 0.0, wanted) : wanted;
  granted_share_ = granted / wanted;
  const auto shares = [](const auto& run) { return run.second->is_shared(); };
  control.inform(fmt::format("{} runs share their collisions, which take up to {} of disk in {} until the end",
                             std::count_if(group_of_.begin(), group_of_.end(), shares), size_text(granted),
                             text::printable(folder_.string())));
}

CollisionReuse SharedCollisions::reuse_for(const RunPlan& run, const RunControl& control) {
  const auto found = group_of_.find(&run);
  if (found == group_of_.end()) return {};
  Group& group = *found->second;
  const bool has_followers = group.is_shared();
  if (!group.store && has_followers && !has_failed_) {
    try {
      constexpr double largest_file = 1e18;
      group.store.emplace(folder_, group.first, group.end - group.first,
                          static_cast<std::uint64_t>(std::min(granted_share_ * group.most_bytes(), largest_file)));
    } catch (const std::system_error& error) {
      has_failed_ = true;
      control.inform(fmt::format("No collisions can be kept in {} ({}), so each run makes its own: set TMPDIR",
                                 text::printable(folder_.string()), error.code().message()));
    }
  }
  return {group.store ? &*group.store : nullptr, has_followers, group.has_history};
}

void SharedCollisions::release(const RunPlan& run, const RunControl& control) {
  const auto found = group_of_.find(&run);
  if (found == group_of_.end()) return;
  Group& group = *found->second;
  group.waiting.erase(&run);
  if (!group.store) return;
  if (group.store->has_overflowed() && !std::exchange(has_overflowed_, true)) {
    control.inform(fmt::format("Not all collisions fit into {}, so each run makes the rest anew",
                               text::printable(folder_.string())));
  }
  if (group.waiting.empty()) group.store.reset();
}

void SharedCollisions::release_all(const RunPlan& plan, const RunControl& control) {
  release(plan, control);
  for (const PlannedVariation& variation : plan.variations()) {
    if (variation.plan) release(*variation.plan, control);
  }
}

}  // namespace darkshower::detail
