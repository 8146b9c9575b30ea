#pragma once

#include <filesystem>
#include <vector>

#include "darkshower/results/result_head.hpp"

namespace darkshower::detail {

/// How stored results add up to one: the shards of a run, or of several runs that differ only in seed and length.
class MergePlan {
 public:
  struct Part {
    std::filesystem::path folder;
    ResultHead head;
  };
  struct Piece {
    std::filesystem::path folder;
    EventSpan span;
  };

  /// Reads only the heads. Throws InputError if settings differ, a table is lost or an event would count twice, and,
  /// without `allow_partial`, if one is missing.
  MergePlan(const std::vector<std::filesystem::path>& folders, bool allow_partial);

  /// By seed, and then by shard.
  [[nodiscard]] const std::vector<std::filesystem::path>& folders() const { return folders_; }
  /// In the order of the merged events. Those of a later seed are numbered on from those of the earlier ones.
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  [[nodiscard]] bool partial() const { return partial_; }
  /// Makes the head of the first part that of the whole.
  void describe(ResultHead& head) const;

 private:
  void add_run(const std::vector<Part>& shards);
  /// `other` is a part of another run, or null.
  void check_shards(const std::vector<Part>& shards, const Part* other);
  void lacks(const std::string& message);

  bool allow_partial_;
  bool partial_ = false;
  std::vector<std::filesystem::path> folders_;
  std::vector<Piece> pieces_;
  std::vector<SeedRecord> seeds_;
  std::uint64_t events_ = 0;
};

}  // namespace darkshower::detail
