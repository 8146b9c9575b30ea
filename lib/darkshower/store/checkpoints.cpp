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

fs::path Checkpoints::path_of(const std::string& name) const {
  const std::string after = portion_.after > 0 ? fmt::format("-after-{}", portion_.after) : "";
  return folder_ / fmt::format("{}{}-{}-of-{}{}.json", prefix, name, portion_.shard.index, portion_.shard.count, after);
}

std::optional<Result> Checkpoints::find(const Json& head) const {
  try {
    Result result = read_result(path_of(identity_checksum(head)));
    if (!result.partial() && first_difference(result.head, head).empty()) return result;
  } catch (const InputError&) {
    // A missing or damaged one only costs its time.
  }
  return std::nullopt;
}

std::uint64_t Checkpoints::events_left(const std::vector<std::string>& names, std::uint64_t events) const {
  std::uint64_t left = 0;
  std::error_code unreadable;
  for (const std::string& name : names) left += fs::exists(path_of(name), unreadable) ? 0 : portion_.events_in(events);
  return left;
}

void Checkpoints::keep(const Result& result) const {
  fs::create_directory(folder_);
  write_atomically(path_of(identity_checksum(result.head)), result_text(result));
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
