#include "darkshower/store/checkpoints.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/output_file.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/store/own_files.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* prefix = "darkshower-run-";

bool is_checkpoint(const fs::path& path) {
  return path.filename().string().starts_with(prefix) &&
         (is_staging_file(path) || (path.extension() == ".json" && is_stored_by_us(path)));
}

}  // namespace

fs::path Checkpoints::path_of(const ResultHead& head) const {
  const std::string after = portion_.after > 0 ? fmt::format("-after-{}", portion_.after) : "";
  return folder_ / fmt::format("{}{}-{}-of-{}{}.json", prefix, identity_checksum(head), portion_.shard.index,
                               portion_.shard.count, after);
}

std::optional<Result> Checkpoints::find(const RunPlan& run) const {
  const ResultHead head = run.identity();
  try {
    Result result = read_result(path_of(head));
    if (!result.partial() && difference_of(result.head, head).empty()) return result;
  } catch (const InputError&) {
    // A missing or damaged one only costs its time.
  }
  return std::nullopt;
}

bool Checkpoints::holds(const RunPlan& run) const {
  std::error_code unreadable;
  return fs::exists(path_of(run.identity()), unreadable);
}

void Checkpoints::keep(const Result& result) const {
  fs::create_directory(folder_);
  write_atomically(path_of(result.head), result_text(result));
}

void Checkpoints::clear() const {
  std::error_code absent;
  bool was_ours = false;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, absent)) {
    if (is_checkpoint(entry.path())) was_ours = fs::remove(entry.path());
  }
  if (was_ours && fs::is_empty(folder_)) fs::remove(folder_);
}

}  // namespace darkshower::detail
