#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace darkshower {

namespace detail {

class Replacement;

/// Whether this is the unfinished file of an OutputFile.
bool is_staging_file(const std::filesystem::path& path);
/// Gives such a file its name. Throws std::system_error.
void put_in_place(const std::filesystem::path& staging, const std::filesystem::path& path);

}  // namespace detail

/// A file that appears under its name only when it is whole. Until then it is NAME.part, which is removed on failure.
/// If somebody else's file has that name, it is NAME.2.part, and so on.
/// Standard output ("-"), pipes and devices are written directly. Failures throw std::system_error with the cause.
/// A file or a named pipe has one writer at a time: a second one throws, and changes nothing.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  void write(std::string_view bytes);
  [[nodiscard]] std::uint64_t bytes_written() const { return bytes_written_; }
  /// Where a library that opens and locks files by itself must write. Only a FolderLock then keeps other writers out.
  const std::filesystem::path& lend();
  /// Waits until the bytes are on the disk.
  void sync();
  /// After this, only publish can fail. Several files can so be closed first and published together.
  void close();
  void publish();

 private:
  friend class detail::Replacement;

  /// False if the name is taken by a file that is not our leftover.
  bool open_staging();
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path staging_;
  int descriptor_ = -1;
  /// The same file, kept open after close() so that it stays locked until it is published.
  int lock_ = -1;
  std::uint64_t bytes_written_ = 0;
};

void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// One gzip member. Members written one after another are a valid gzip file, so threads can compress their own parts.
std::string gzip(std::string_view bytes);

/// Makes a folder, and keeps other darkshower processes out of it while this object lives. The thread that holds it may
/// lock it again.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int descriptor_ = -1;
};

}  // namespace darkshower
