#include "darkshower/store/merge_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower::detail {
namespace {

using Part = MergePlan::Part;

Shard shard_of(const Part& part) {
  return Shard::from_json(part.head.at("shard"));
}

/// A result of analyse has none, and counts as seed 0.
std::uint64_t seed_of(const Part& part) {
  return part.head.value(Json::json_pointer("/config/run/seed"), std::uint64_t{0});
}

/// Each with its number of events. An earlier merge has several.
Json seeds_of(const Part& part) {
  return part.head.value("seeds", Json::array({{{"seed", seed_of(part)}, {"events", planned_events(part.head)}}}));
}

Json without_seed_and_length(Json head) {
  for (const char* key : {"seeds", "extended_from"}) head.erase(key);
  if (!head.at("config").contains("run")) return head;
  for (const char* key : {"seed", "events"}) head["config"]["run"].erase(key);
  return head;
}

std::string mismatch(const Part& one, const Part& other, const std::string& difference) {
  return fmt::format("the settings of {} and {} do not match: {}", one.folder.string(), other.folder.string(),
                     difference);
}

Part read_part(const std::filesystem::path& folder) {
  Json head = read_result(folder / result_file).head;
  for (const char* key : {"variations", "first_event", "coupling_curve"}) head.erase(key);
  return {folder, std::move(head)};
}

/// The shards of each run, by its seed.
std::map<std::uint64_t, std::vector<Part>> runs_in(const std::vector<std::filesystem::path>& folders) {
  std::map<std::uint64_t, std::vector<Part>> runs;
  const Part first = read_part(folders.at(0));
  const Json shared = without_seed_and_length(first.head);
  for (const std::filesystem::path& folder : folders) {
    Part part = runs.empty() ? first : read_part(folder);
    const std::string difference = first_difference(shared, without_seed_and_length(part.head));
    if (!difference.empty()) throw InputError(mismatch(first, part, difference));
    if (seed_of(part) != seed_of(first) && part.head.at("inputs").contains("process.file")) {
      throw InputError(mismatch(first, part, first_difference(first.head, part.head)) +
                       ". They shower the same Les Houches events, which would count twice: use --shard to share a "
                       "file between jobs");
    }
    runs[seed_of(part)].push_back(std::move(part));
  }
  return runs;
}

void refuse_shared_seeds(const std::map<std::uint64_t, std::vector<Part>>& runs) {
  std::map<std::uint64_t, const Part*> holders;
  for (const auto& [seed, shards] : runs) {
    for (const Part& part : shards) {
      for (const Json& each : seeds_of(part)) {
        const Part& holder = *holders.emplace(each.at("seed").get<std::uint64_t>(), &part).first->second;
        const std::string difference = first_difference(holder.head, part.head);
        if (difference.empty()) continue;
        throw InputError(fmt::format("{}. Both hold the seed {}, so its events would count twice: leave one out",
                                     mismatch(holder, part, difference), to_text(each["seed"])));
      }
    }
  }
}

/// For shards in order.
void refuse_overlap(const Part& one, const Part& other) {
  const Shard first = shard_of(one);
  const Shard second = shard_of(other);
  if (first.count != second.count) {
    throw InputError(fmt::format("{} is shard {}, but {} is one of {}: the shards do not match", other.folder.string(),
                                 second.name(), one.folder.string(), first.count));
  }
  if (first.count == 1) {
    throw InputError(
        fmt::format("one run is repeated (in {} and {}), so its events would count twice: give each run once, "
                    "and each its own seed",
                    one.folder.string(), other.folder.string()));
  }
  if (first.index == second.index) {
    throw InputError(fmt::format("shard {} is repeated (in {} and {}), so its events would count twice: give each once",
                                 first.name(), one.folder.string(), other.folder.string()));
  }
  if (earlier_lengths(one.head) != earlier_lengths(other.head)) {
    throw InputError(fmt::format(
        "{} and {} do not match: they were extended from different lengths ([{}] and [{}]), so some events would count "
        "twice: take each shard through the same lengths, or make all anew with --force",
        one.folder.string(), other.folder.string(), fmt::join(earlier_lengths(one.head), ", "),
        fmt::join(earlier_lengths(other.head), ", ")));
  }
}

std::vector<std::string> missing_among(const std::vector<Part>& shards) {
  constexpr std::size_t most_listed = 20;
  std::set<std::uint64_t> found;
  for (const Part& part : shards) found.insert(shard_of(part).index);
  std::vector<std::string> missing;
  for (Shard shard{1, shard_of(shards.front()).count}; shard.index <= shard.count; ++shard.index) {
    if (found.contains(shard.index) || missing.size() > most_listed) continue;
    missing.push_back(missing.size() < most_listed ? shard.name() : "...");
  }
  return missing;
}

}  // namespace

MergePlan::MergePlan(const std::vector<std::filesystem::path>& folders, bool allow_partial)
    : allow_partial_(allow_partial) {
  auto runs = runs_in(folders);
  refuse_shared_seeds(runs);
  for (auto& [seed, shards] : runs) {
    std::stable_sort(shards.begin(), shards.end(),
                     [](const Part& a, const Part& b) { return shard_of(a).index < shard_of(b).index; });
    const auto other = seed == runs.begin()->first ? std::next(runs.begin()) : runs.begin();
    check_shards(shards, other == runs.end() ? nullptr : &other->second.front());
    add_run(shards);
  }
}

void MergePlan::check_shards(const std::vector<Part>& shards, const Part* other) {
  for (std::size_t i = 0; i < shards.size(); ++i) {
    if (i > 0) refuse_overlap(shards[i - 1], shards[i]);
    if (!shards[i].head.at("partial")) continue;
    lacks(
        fmt::format("shard {} in {} is partial: run it again", shard_of(shards[i]).name(), shards[i].folder.string()));
  }
  const std::vector<std::string> missing = missing_among(shards);
  if (missing.empty()) return;
  const std::string message = fmt::format("missing shard {}: run what is missing", fmt::join(missing, ", "));
  if (other == nullptr) return lacks(message);
  // More likely than not, one shard was given the wrong seed.
  const std::string seeds =
      fmt::format("run.seed is {} in one and {} in the other", seed_of(shards.front()), seed_of(*other));
  lacks(fmt::format("{}. As a run of its own, the first is {}", mismatch(shards.front(), *other, seeds), message));
}

void MergePlan::lacks(const std::string& message) {
  if (!allow_partial_) throw InputError(message + ", or pass --allow-partial");
  partial_ = true;
}

void MergePlan::add_run(const std::vector<Part>& shards) {
  const std::size_t first_piece = pieces_.size();
  for (const Part& part : shards) {
    parts_.push_back(part);
    for (EventSpan span : spans_of(part.head)) {
      span.shift = events_;
      if (span.count > 0) pieces_.push_back({part.folder, span});
    }
  }
  std::sort(pieces_.begin() + first_piece, pieces_.end(),
            [](const Piece& a, const Piece& b) { return a.span.first_number < b.span.first_number; });
  for (const Json& seed : seeds_of(shards.front())) seeds_.push_back(seed);
  events_ += planned_events(shards.front().head);
}

void MergePlan::describe(Json& head) const {
  head["shard"] = nullptr;
  for (const char* key : {"partial_hepmc", "partial_lhe", "partial_bytes", "extended_from", "event_files"})
    head.erase(key);
  if (seeds_.size() == 1) return;
  head["seeds"] = seeds_;
  head["config"]["run"]["events"] = events_;
}

}  // namespace darkshower::detail
