#include "darkshower/base/output_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <map>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <utility>

namespace darkshower {
namespace {

namespace fs = std::filesystem;

/// The thread and the folder of each FolderLock.
std::map<const FolderLock*, std::pair<std::thread::id, fs::path>> holders;
std::mutex holders_mutex;

/// Tells our leftover from somebody else's NAME.part. The bit means nothing on a file, and is set as the file is made.
/// Where the system drops it, leftovers stay.
constexpr mode_t staging_mark = S_ISVTX;

/// Some network file systems have no locks; only a lock that is really held stops the run.
bool is_locked_by_another(int descriptor) {
  return flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

[[noreturn]] void refuse_in_use(int descriptor, const fs::path& path, const std::string& kind) {
  close(descriptor);
  throw std::runtime_error(path.string() + " is in use by another darkshower: wait for it, or use another " + kind);
}

bool still_has_name(int descriptor, const fs::path& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

}  // namespace

bool detail::is_staging_file(const fs::path& path) {
  struct stat file {};
  return path.extension() == ".part" && lstat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode) &&
         (file.st_size == 0 || (file.st_mode & staging_mark) != 0);
}

void detail::put_in_place(const fs::path& staging, const fs::path& path) {
  if (rename(staging.c_str(), path.c_str()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
  }
  std::error_code never_marked;
  fs::permissions(path, fs::perms::sticky_bit, fs::perm_options::remove, never_marked);
}

OutputFile::OutputFile(const fs::path& path) : path_(path) {
  std::error_code ignored;
  if (path == "-" || path == "/dev/stdout") {
    path_ = "standard output";
    descriptor_ = dup(STDOUT_FILENO);
  } else if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (fs::is_fifo(path, ignored) && is_locked_by_another(descriptor_)) refuse_in_use(descriptor_, path, "name");
  } else {
    if (fs::is_symlink(path, ignored)) path_ = fs::weakly_canonical(path);
    staging_ = path_.string() + ".part";
    for (int n = 2; !open_staging(); ++n) staging_ = path_.string() + '.' + std::to_string(n) + ".part";
  }
  if (descriptor_ < 0) fail();
}

bool OutputFile::open_staging() {
  struct stat file {};
  const bool exists = lstat(staging_.c_str(), &file) == 0;
  if (exists && !S_ISREG(file.st_mode)) return false;
  lock_ = open(staging_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666 | staging_mark);
  if (lock_ < 0 && exists && !detail::is_staging_file(staging_)) return false;
  if (lock_ < 0) fail();
  // Between the open and the lock, another writer may have published this very file.
  if (is_locked_by_another(lock_) || !still_has_name(lock_, staging_)) refuse_in_use(lock_, path_, "name");
  if (!detail::is_staging_file(staging_)) {
    ::close(std::exchange(lock_, -1));
    return false;
  }
  if (exists) fchmod(lock_, (file.st_mode & 0777) | staging_mark);
  if (ftruncate(lock_, 0) == 0) descriptor_ = fcntl(lock_, F_DUPFD_CLOEXEC, 0);
  if (descriptor_ < 0) ::close(lock_);
  return true;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!staging_.empty()) unlink(staging_.c_str());
  if (lock_ >= 0) ::close(lock_);
}

void OutputFile::fail() const {
  throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
}

void OutputFile::write(std::string_view bytes) {
  bytes_written_ += bytes.size();
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(written);
  }
}

const fs::path& OutputFile::lend() {
  if (lock_ >= 0) flock(lock_, LOCK_UN);
  return staging_.empty() ? path_ : staging_;
}

void OutputFile::sync() {
  if (!staging_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) fail();
}

void OutputFile::close() {
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void OutputFile::publish() {
  close();
  if (!staging_.empty()) detail::put_in_place(staging_, path_);
  staging_.clear();
  if (lock_ >= 0) ::close(std::exchange(lock_, -1));
}

void write_atomically(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.sync();
  file.publish();
}

std::string gzip(std::string_view bytes) {
  // The digits of momenta barely compress, so higher levels cost several times as much for a few per cent.
  constexpr int level = 1;
  constexpr int with_gzip_header = MAX_WBITS + 16;
  z_stream stream{};
  if (deflateInit2(&stream, level, Z_DEFLATED, with_gzip_header, 8, Z_DEFAULT_STRATEGY) != Z_OK) throw std::bad_alloc();
  std::string result(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(result.data());
  stream.avail_out = static_cast<uInt>(result.size());
  const int status = deflate(&stream, Z_FINISH);
  result.resize(stream.total_out);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) throw std::runtime_error("gzip compression failed");
  return result;
}

FolderLock::FolderLock(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
  // A program of release 1.1 had to lock a scan's folder itself, and Scan::run now does too.
  std::error_code unresolved;
  const fs::path resolved = fs::canonical(folder, unresolved);
  const std::lock_guard guard(holders_mutex);
  for (const auto& [lock, holder] : holders) {
    if (!unresolved && holder == std::pair{std::this_thread::get_id(), resolved}) return;
  }
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (is_locked_by_another(descriptor_)) refuse_in_use(descriptor_, folder, "folder");
  holders[this] = {std::this_thread::get_id(), resolved};
}

FolderLock::~FolderLock() {
  if (descriptor_ >= 0) close(descriptor_);
  const std::lock_guard guard(holders_mutex);
  holders.erase(this);
}

}  // namespace darkshower
