#include "darkshower/base/input_file.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

[[noreturn]] void refuse_unreadable(const std::filesystem::path& path, int error) {
  throw InputError(fmt::format("{}: cannot be read ({})", path.string(), std::generic_category().message(error)));
}

/// Names what a file is by its first bytes, where that is known not to be plain text.
void refuse_other_formats(std::string_view start) {
  using namespace std::string_view_literals;
  for (const auto& [magic, name] : {std::pair{"\x28\xB5\x2F\xFD"sv, "compressed with zstd"},
                                    {"\xFD\x37zXZ"sv, "compressed with xz"},
                                    {"BZh"sv, "compressed with bzip2"},
                                    {"PK\x03\x04"sv, "a zip archive"},
                                    {"root\0"sv, "a ROOT file"},
                                    {"hmpb"sv, "in HepMC3's protobuf format"},
                                    {"\xFF\xFE"sv, "in UTF-16"},
                                    {"\xFE\xFF"sv, "in UTF-16"}}) {
    if (!start.starts_with(magic)) continue;
    throw InputError(fmt::format("it is {} (only UTF-8 text, plain or gzip, is read): unpack or convert it", name));
  }
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t limit) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse_unreadable(path, errno);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > limit) {
      throw InputError(
          fmt::format("{}: is too large (the size limit for this kind of file is {} MiB)", path.string(), limit >> 20));
    }
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable(path, errno);
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t limit) {
  const std::string bytes = read_file(path, limit);
  try {
    return text::decode(bytes);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

LineReader::LineReader(const std::filesystem::path& path)
    : file_(path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rb"), gzclose) {
  if (!file_) refuse_unreadable(path, errno);
  if (path != "-" && std::filesystem::is_directory(path)) refuse_unreadable(path, EISDIR);
}

bool LineReader::refill() {
  constexpr unsigned block = 1 << 16;
  buffer_.erase(0, position_);
  position_ = 0;
  const std::size_t kept = buffer_.size();
  if (kept > limits::event_text_bytes) {
    throw InputError(fmt::format("a line is over the size limit of {} MiB", limits::event_text_bytes >> 20));
  }
  buffer_.resize(kept + block);
  const int count = gzread(file_.get(), buffer_.data() + kept, block);
  buffer_.resize(kept + std::max(count, 0));
  crc_ = crc32(crc_, reinterpret_cast<const Bytef*>(buffer_.data() + kept), std::max(count, 0));
  if (line_number_ == 0 && kept == 0) refuse_other_formats(buffer_);
  if (count > 0) return true;
  int error = Z_OK;
  gzerror(file_.get(), &error);
  if (error == Z_BUF_ERROR) throw InputError("the file is truncated (its gzip data end early)");
  if (error == Z_ERRNO) throw InputError("the file cannot be read (" + std::generic_category().message(errno) + ")");
  if (error != Z_OK) throw InputError("the file's gzip data are damaged");
  return false;
}

bool LineReader::next(std::string_view& line) {
  std::size_t end = buffer_.find('\n', position_);
  while (end == std::string::npos) {
    const std::size_t searched = buffer_.size() - position_;
    if (!refill()) {
      if (buffer_.empty()) return false;
      buffer_ += '\n';
    }
    end = buffer_.find('\n', searched);
  }
  line = std::string_view(buffer_).substr(position_, end - position_);
  position_ = end + 1;
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (++line_number_ == 1 && line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  return true;
}

std::string LineReader::checksum() const {
  return fmt::format("{:08x}", crc_);
}

std::string detail::beginning_of(const std::filesystem::path& path, std::size_t bytes) {
  std::string text;
  try {
    LineReader lines(path);
    for (std::string_view line; text.size() < bytes && lines.next(line);) text.append(line) += '\n';
  } catch (const InputError&) {
    // What came before the damage must do.
  }
  return text;
}

}  // namespace darkshower
