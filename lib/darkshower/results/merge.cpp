#include "darkshower/results/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/jet_warning.hpp"
#include "darkshower/results/manifest.hpp"
#include "darkshower/results/result_folder.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/results/variations.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;

/// Collects shards and puts them in order.
class ShardSet {
 public:
  explicit ShardSet(bool allow_partial) : allow_partial_(allow_partial) {}

  void add(const fs::path& folder, const Json& head) {
    const Shard shard = Shard::from_json(head.at("shard"));
    if (!folders_.empty() && shard.count != count_) {
      throw InputError(fmt::format("{} is shard {}, but {} is one of {}: the shards do not match", folder.string(),
                                   shard.name(), folders_.begin()->second.string(), count_));
    }
    count_ = shard.count;
    if (const auto [earlier, is_new] = folders_.emplace(shard.index, folder); !is_new) {
      throw InputError(fmt::format("shard {} is repeated (in {} and {}): give each once", shard.name(),
                                   earlier->second.string(), folder.string()));
    }
    if (head.at("partial"))
      lacks(fmt::format("shard {} in {} is partial: run it again", shard.name(), folder.string()));
  }

  Folders in_order() {
    std::vector<std::string> missing;
    Folders ordered;
    for (std::uint64_t index = 1; index <= count_; ++index) {
      if (folders_.contains(index)) {
        ordered.push_back(folders_[index]);
      } else if (missing.size() <= 20) {
        missing.push_back(missing.size() < 20 ? Shard{index, count_}.name() : "...");
      }
    }
    if (!missing.empty()) lacks(fmt::format("missing shard {}: run what is missing", fmt::join(missing, ", ")));
    return ordered;
  }

  [[nodiscard]] bool partial() const { return partial_; }

 private:
  void lacks(const std::string& message) {
    if (!allow_partial_) throw InputError(message + ", or pass --allow-partial");
    partial_ = true;
  }

  bool allow_partial_;
  bool partial_ = false;
  std::uint64_t count_ = 0;
  std::map<std::uint64_t, fs::path> folders_;
};

Result sum_of(const Folders& folders) {
  Result total = read_result(folders.front() / result_file);
  for (auto folder = folders.begin() + 1; folder != folders.end(); ++folder) {
    const Result part = read_result(*folder / result_file);
    if (const std::string difference = first_difference(total.head, part.head); !difference.empty()) {
      throw InputError(fmt::format("the settings of {} and {} do not match: {}", folders.front().string(),
                                   folder->string(), difference));
    }
    total.tally += part.tally;
    detail::add_counts(total.head, part.head);
    detail::add_variations(total, part);
  }
  for (const char* table : detail::tables_of(total.head)) {
    for (const fs::path& folder : folders) {
      if (!fs::exists(folder / table)) throw InputError((folder / table).string() + ": is missing from its shard");
    }
  }
  total.head["shard"] = nullptr;
  for (const char* key : {"partial_hepmc", "partial_lhe"}) total.head.erase(key);
  detail::note_missing_jets(total);
  return total;
}

void join_table(const Folders& folders, const char* name, OutputFile& out) {
  std::string rows;
  for (const fs::path& folder : folders) {
    LineReader lines(folder / name);
    for (std::string_view line; lines.next(line);) {
      if (lines.line_number() > 1 || folder == folders.front()) rows.append(line) += '\n';
      if (rows.size() > 1 << 20) out.write(std::exchange(rows, {}));
    }
  }
  out.write(rows);
}

void store_sum(const Folders& folders, const fs::path& out, bool partial, bool force) {
  Result total = sum_of(folders);
  total.head["partial"] = partial;
  ResultFolder folder(out, force);
  for (const char* table : detail::tables_of(total.head)) join_table(folders, table, folder.add_table(table));
  folder.publish(total);
}

/// The folders of one point in the shards that finished it. It takes the worst status that any shard gave it.
Folders shards_of_point(Json& point, std::size_t index, const Folders& folders, const std::vector<Json>& manifests) {
  Folders done;
  for (std::size_t shard = 0; shard < folders.size(); ++shard) {
    const Json& other = manifests[shard]["points"][index];
    if (other["status"] == "done") done.push_back(folders[shard] / other["folder"].get<std::string>());
    if (other["status"] == "impossible") point = other;
  }
  if (point["status"] == "impossible" && !done.empty()) sum_of(done);
  if (point["status"] == "impossible") return {};
  point["status"] = done.empty() ? "pending" : "done";
  return done;
}

void merge_scans(const Folders& folders, const MergeOptions& options, bool partial) {
  std::vector<Json> manifests;
  const auto outline = [](const Json& manifest) {
    nlohmann::json points;
    for (const Json& point : manifest["points"]) points.push_back(point["folder"].get<std::string>());
    return points;
  };
  for (const fs::path& folder : folders) {
    manifests.push_back(read_manifest(folder));
    if (outline(manifests.back()) == outline(manifests.front())) continue;
    throw InputError(fmt::format("the settings of {} and {} do not match: their scans have different points",
                                 folders.front().string(), folder.string()));
  }
  Json merged = manifests.front();
  std::vector<Folders> sources;
  for (Json& point : merged["points"]) {
    sources.push_back(shards_of_point(point, sources.size(), folders, manifests));
    if (!sources.back().empty()) sum_of(sources.back());
  }

  const FolderLock lock(options.out);
  const bool resumes = fs::exists(options.out / scan_file) && read_manifest(options.out)["partial"] &&
                       read_manifest(options.out).value("merged", false);
  if (!options.force && !resumes) refuse_to_overwrite(options.out);
  merged["shard"] = nullptr;
  merged["partial"] = merged["merged"] = true;
  write_atomically(options.out / scan_file, stored_text(merged));
  fs::remove(options.out / result_file);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const fs::path out = options.out / merged["points"][i]["folder"].get<std::string>();
    if (!sources[i].empty()) store_sum(sources[i], out, partial, true);
  }
  if (!partial) merged.erase("merged");
  merged["partial"] = partial;
  write_atomically(options.out / scan_file, stored_text(merged));
}

}  // namespace

void merge_shards(const std::vector<fs::path>& folders, const MergeOptions& options) {
  const bool scans = fs::exists(folders.at(0) / scan_file);
  ShardSet shards(options.allow_partial);
  for (const fs::path& folder : folders) {
    if (fs::exists(folder / (scans ? result_file : scan_file))) {
      throw InputError(
          fmt::format("{} and {} do not match: one is a scan, and one a run", folders[0].string(), folder.string()));
    }
    if (fs::exists(options.out) && fs::exists(folder) && fs::equivalent(folder, options.out)) {
      throw InputError(fmt::format("--out: {} is one of the shards: use another folder", folder.string()));
    }
    shards.add(folder, scans ? read_manifest(folder) : read_stored(folder / result_file));
  }
  const Folders ordered = shards.in_order();
  if (scans) return merge_scans(ordered, options, shards.partial());
  store_sum(ordered, options.out, shards.partial(), options.force);
}

}  // namespace darkshower
