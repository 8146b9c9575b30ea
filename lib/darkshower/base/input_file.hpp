#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct gzFile_s;

namespace darkshower {

/// The bytes of a file. Throws InputError, naming the file, if it cannot be read or is over `limit`.
std::string read_file(const std::filesystem::path& path, std::size_t limit);

/// The same, through text::decode.
std::string read_text_file(const std::filesystem::path& path, std::size_t limit);

/// Reads a plain or gzip file line by line, in bounded memory. "-" is standard input.
class LineReader {
 public:
  explicit LineReader(const std::filesystem::path& path);

  /// The next line without its line end, valid until the next call. Throws InputError for damaged data.
  bool next(std::string_view& line);

  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// Of the uncompressed bytes read so far.
  [[nodiscard]] std::string checksum() const;

 private:
  bool refill();

  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t line_number_ = 0;
  unsigned long crc_ = 0;
};

namespace detail {

/// Unpacked, in whole lines, and as far as it can be read.
std::string beginning_of(const std::filesystem::path& path, std::size_t bytes);

}  // namespace detail
}  // namespace darkshower
