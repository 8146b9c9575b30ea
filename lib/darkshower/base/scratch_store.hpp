#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace darkshower::detail {

/// Keeps numbered texts on disk, and nothing in memory. Its file has no name, so the system takes the room back however
/// the program ends. Threads may use it at once, each with numbers of its own.
class ScratchStore {
 public:
  /// For the `count` numbers from `first` on, in a file of at most `most_bytes`. Throws std::system_error.
  ScratchStore(const std::filesystem::path& folder, std::uint64_t first, std::uint64_t count, std::uint64_t most_bytes);
  ScratchStore(const ScratchStore&) = delete;
  ScratchStore& operator=(const ScratchStore&) = delete;
  ~ScratchStore();

  /// Does nothing if there is no room.
  void write(std::uint64_t number, std::string_view text);
  /// False unless the text was written, and is whole.
  bool read(std::uint64_t number, std::string& text) const;
  /// Whether a text has found no room.
  [[nodiscard]] bool has_overflowed() const { return has_overflowed_; }

 private:
  int descriptor_;
  std::uint64_t first_;
  std::uint64_t count_;
  std::uint64_t most_bytes_;
  std::atomic<std::uint64_t> end_;
  std::atomic<bool> has_overflowed_ = false;
};

}  // namespace darkshower::detail
