#include "darkshower/store/merge_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/run/outputs.hpp"

namespace darkshower::detail {
namespace {

using Part = MergePlan::Part;

/// A result of analyse has none, and counts as seed 0.
std::uint64_t seed_of(const Part& part) {
  const Json& seed = part.head.setting("run.seed");
  return seed.is_null() ? 0 : seed.get<std::uint64_t>();
}

/// An earlier merge has several.
std::vector<SeedRecord> seeds_of(const Part& part) {
  return part.head.seeds.empty() ? std::vector<SeedRecord>{{seed_of(part), part.head.planned_events()}}
                                 : part.head.seeds;
}

ResultHead without_seed_and_length(ResultHead head) {
  head.seeds.clear();
  head.config = without_settings(head.config, {"run.seed", "run.events"});
  return head;
}

std::string mismatch(const Part& one, const Part& other, const std::string& difference) {
  return fmt::format("the settings of {} and {} do not match: {}", one.folder.string(), other.folder.string(),
                     difference);
}

Part read_part(const std::filesystem::path& folder) {
  ResultHead head = read_head(folder / result_file);
  head.stored = head.first_event = head.coupling_curve = nullptr;
  return {folder, std::move(head)};
}

/// The shards of each run, by its seed.
std::map<std::uint64_t, std::vector<Part>> runs_in(const std::vector<std::filesystem::path>& folders) {
  std::map<std::uint64_t, std::vector<Part>> runs;
  const Part first = read_part(folders.at(0));
  const ResultHead shared = without_seed_and_length(first.head);
  for (const std::filesystem::path& folder : folders) {
    Part part = runs.empty() ? first : read_part(folder);
    const std::string difference = difference_of(shared, without_seed_and_length(part.head));
    if (!difference.empty()) throw InputError(mismatch(first, part, difference));
    if (seed_of(part) != seed_of(first) && part.head.inputs.contains("process.file")) {
      throw InputError(mismatch(first, part, difference_of(first.head, part.head)) +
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
      for (const SeedRecord& each : seeds_of(part)) {
        const Part& holder = *holders.emplace(each.seed, &part).first->second;
        const std::string difference = difference_of(holder.head, part.head);
        if (difference.empty()) continue;
        throw InputError(fmt::format("{}. Both hold the seed {}, so its events would count twice: leave one out",
                                     mismatch(holder, part, difference), each.seed));
      }
    }
  }
}

/// For shards in order.
void refuse_overlap(const Part& one, const Part& other) {
  const Shard first = one.head.shard;
  const Shard second = other.head.shard;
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
  if (one.head.extended_from != other.head.extended_from) {
    throw InputError(fmt::format(
        "{} and {} do not match: they were extended from different lengths ([{}] and [{}]), so some events would count "
        "twice: take each shard through the same lengths, or make all anew with --force",
        one.folder.string(), other.folder.string(), fmt::join(one.head.extended_from, ", "),
        fmt::join(other.head.extended_from, ", ")));
  }
}

std::vector<std::string> missing_among(const std::vector<Part>& shards) {
  constexpr std::size_t most_listed = 20;
  std::set<std::uint64_t> found;
  for (const Part& part : shards) found.insert(part.head.shard.index);
  std::vector<std::string> missing;
  for (Shard shard{1, shards.front().head.shard.count}; shard.index <= shard.count; ++shard.index) {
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
                     [](const Part& a, const Part& b) { return a.head.shard.index < b.head.shard.index; });
    const auto other = seed == runs.begin()->first ? std::next(runs.begin()) : runs.begin();
    check_shards(shards, other == runs.end() ? nullptr : &other->second.front());
    add_run(shards);
  }
}

void MergePlan::check_shards(const std::vector<Part>& shards, const Part* other) {
  for (std::size_t i = 0; i < shards.size(); ++i) {
    if (i > 0) refuse_overlap(shards[i - 1], shards[i]);
    if (!shards[i].head.partial) continue;
    lacks(
        fmt::format("shard {} in {} is partial: run it again", shards[i].head.shard.name(), shards[i].folder.string()));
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
    folders_.push_back(part.folder);
    for (const Output* table : tables_of(part.head.config)) {
      const std::filesystem::path file = part.folder / table->file;
      if (!std::filesystem::exists(file)) throw InputError(file.string() + ": is missing from its shard");
    }
    for (EventSpan span : part.head.spans()) {
      span.shift = events_;
      if (span.count > 0) pieces_.push_back({part.folder, span});
    }
  }
  std::sort(pieces_.begin() + first_piece, pieces_.end(),
            [](const Piece& a, const Piece& b) { return a.span.first_number < b.span.first_number; });
  for (const SeedRecord& seed : seeds_of(shards.front())) seeds_.push_back(seed);
  events_ += shards.front().head.planned_events();
}

void MergePlan::describe(ResultHead& head) const {
  head.shard = {};
  head.partial_files.clear();
  head.extended_from.clear();
  head.event_files.clear();
  if (seeds_.size() == 1) return;
  head.seeds = seeds_;
  set_setting(head.config, "run.events", events_);
}

}  // namespace darkshower::detail
