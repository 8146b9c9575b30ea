#include "darkshower/base/scratch_store.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace darkshower::detail {
namespace {

/// The file starts with one for each number. Where none was written, it reads as zeros.
struct Place {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
};

int nameless_file(const std::filesystem::path& folder) {
  std::string name = folder / ".darkshower-scratch-XXXXXX";
  const int descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor < 0) throw std::system_error(errno, std::generic_category());
  unlink(name.c_str());
  return descriptor;
}

/// A write past ulimit -f would raise a signal, which ends a program that does not expect it.
std::uint64_t largest_file() {
  rlimit limit{};
  return getrlimit(RLIMIT_FSIZE, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

bool write_at(int descriptor, const void* data, std::uint64_t size, std::uint64_t offset) {
  return pwrite(descriptor, data, size, static_cast<off_t>(offset)) == static_cast<ssize_t>(size);
}

bool read_at(int descriptor, void* data, std::uint64_t size, std::uint64_t offset) {
  return pread(descriptor, data, size, static_cast<off_t>(offset)) == static_cast<ssize_t>(size);
}

}  // namespace

ScratchStore::ScratchStore(const std::filesystem::path& folder, std::uint64_t first, std::uint64_t count,
                           std::uint64_t most_bytes)
    : descriptor_(nameless_file(folder)), first_(first), most_bytes_(std::min(most_bytes, largest_file())) {
  // Most of the room is for the texts, however many numbers there are.
  constexpr std::uint64_t least_share = 16;
  count_ = std::min(count, most_bytes_ / least_share / sizeof(Place));
  end_ = count_ * sizeof(Place);
}

ScratchStore::~ScratchStore() {
  close(descriptor_);
}

void ScratchStore::write(std::uint64_t number, std::string_view text) {
  if (has_overflowed_) return;
  const std::uint64_t index = number - first_;
  const Place place{end_.fetch_add(text.size()), text.size()};
  const bool is_written = index < count_ && place.offset + place.size <= most_bytes_ &&
                          write_at(descriptor_, text.data(), place.size, place.offset) &&
                          write_at(descriptor_, &place, sizeof(Place), index * sizeof(Place));
  if (!is_written) has_overflowed_ = true;
}

bool ScratchStore::read(std::uint64_t number, std::string& text) const {
  const std::uint64_t index = number - first_;
  Place place;
  if (index >= count_ || !read_at(descriptor_, &place, sizeof(Place), index * sizeof(Place))) return false;
  text.resize(place.size);
  return place.offset > 0 && read_at(descriptor_, text.data(), place.size, place.offset);
}

}  // namespace darkshower::detail
