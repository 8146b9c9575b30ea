#include "darkshower/formats/hdf5/hdf5_file.hpp"

#include <hdf5.h>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <system_error>
#include <utility>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {
namespace {

/// A chunk of doubles is 256 kB, so that it fits the cache that readers have by default.
constexpr hsize_t chunk_rows = 1 << 15;

/// While it lives, this thread alone calls HDF5, which need not be thread-safe, and HDF5 prints no errors.
class Access {
 public:
  Access() : lock_(mutex()) {
    H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    errno = 0;
  }
  Access(const Access&) = delete;
  Access& operator=(const Access&) = delete;
  ~Access() {
    // HDF5 does not free the messages of a thread that ends.
    H5Eclear2(H5E_DEFAULT);
    H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_);
  }

 private:
  static std::mutex& mutex() {
    static std::mutex one;
    return one;
  }

  std::lock_guard<std::mutex> lock_;
  H5E_auto2_t printer_ = nullptr;
  void* printer_data_ = nullptr;
};

/// Owns a property list, a space, a type or an attribute. If that could not be made, the call that takes it fails.
class Handle {
 public:
  explicit Handle(hid_t id) : id_(id) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { H5Idec_ref(id_); }

  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

hid_t written(hid_t status, const std::string& name) {
  if (status < 0) throw std::system_error(errno != 0 ? errno : EIO, std::generic_category(), "cannot write " + name);
  return status;
}

hid_t was_read(hid_t status, const std::string& name) {
  if (status < 0) throw InputError(name + ": is damaged, or not a particle table of darkshower");
  return status;
}

hid_t type_of(ValueKind kind) {
  if (kind.is_float) return H5T_NATIVE_DOUBLE;
  return kind.width == 8 ? H5T_NATIVE_INT64 : kind.width == 4 ? H5T_NATIVE_INT32 : H5T_NATIVE_INT16;
}

hid_t file_access() {
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  // Left to itself, the cache of the chunks' index grows with the file.
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  H5Pget_mdc_config(access, &cache);
  cache.set_initial_size = true;
  cache.initial_size = cache.min_size = cache.max_size = 1 << 16;
  H5Pset_mdc_config(access, &cache);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERS_MINOR == 10)
  // The folder is locked already, and some network file systems have no locks.
  H5Pset_file_locking(access, false, true);
#endif
  return access;
}

/// Objects hold no times, so that equal runs give equal files.
hid_t timeless(hid_t kind_of_list) {
  const hid_t list = H5Pcreate(kind_of_list);
  H5Pset_obj_track_times(list, false);
  return list;
}

hid_t create_dataset(hid_t file, const std::string& dataset, ValueKind kind) {
  const std::string group = dataset.substr(0, dataset.find('/'));
  if (H5Lexists(file, group.c_str(), H5P_DEFAULT) <= 0) {
    H5Gclose(H5Gcreate2(file, group.c_str(), H5P_DEFAULT, Handle(timeless(H5P_GROUP_CREATE)), H5P_DEFAULT));
  }
  const Handle layout(timeless(H5P_DATASET_CREATE));
  if (H5Pset_chunk(layout, 1, &chunk_rows) < 0 || H5Pset_shuffle(layout) < 0 || H5Pset_deflate(layout, 1) < 0)
    return -1;
  const hsize_t empty = 0;
  const hsize_t unlimited = H5S_UNLIMITED;
  const Handle space(H5Screate_simple(1, &empty, &unlimited));
  return H5Dcreate2(file, dataset.c_str(), type_of(kind), space, H5P_DEFAULT, layout, H5P_DEFAULT);
}

}  // namespace

void require_hdf5() {}

void skip_hdf5_clean_up() {
  H5dont_atexit();
}

Hdf5Writer::Hdf5Writer(const std::filesystem::path& path, std::string name) : name_(std::move(name)) {
  const Access access;
  const Handle creation(timeless(H5P_FILE_CREATE));
  file_ = written(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, Handle(file_access())), name_);
}

Hdf5Writer::~Hdf5Writer() {
  const Access access;
  for (const auto& [name, column] : columns_) H5Dclose(column.id);
  if (file_ >= 0) H5Fclose(file_);
}

void Hdf5Writer::append(const std::string& dataset, ValueKind kind, std::string_view values) {
  auto found = columns_.find(dataset);
  if (found == columns_.end()) {
    const Access access;
    found = columns_.emplace(dataset, Column{written(create_dataset(file_, dataset, kind), name_), kind.width}).first;
  }
  Column& column = found->second;
  const std::size_t chunk_bytes = chunk_rows * column.width;
  column.waiting.reserve(chunk_bytes);
  while (!values.empty()) {
    const std::size_t taken = std::min(values.size(), chunk_bytes - column.waiting.size());
    column.waiting += values.substr(0, taken);
    values.remove_prefix(taken);
    if (column.waiting.size() == chunk_bytes) write_chunk(column);
  }
}

void Hdf5Writer::write_chunk(Column& column) {
  const std::string_view chunk = encoder_.encode(column.waiting, column.width, chunk_rows);
  const hsize_t first = column.written;
  const hsize_t size = first + column.waiting.size() / column.width;
  const Access access;
  written(H5Dset_extent(column.id, &size), name_);
  written(H5Dwrite_chunk(column.id, H5P_DEFAULT, 0, &first, chunk.size(), chunk.data()), name_);
  column.written = size;
  column.waiting.clear();
}

void Hdf5Writer::set_attribute(const char* name, const std::string& text) {
  const Access access;
  const Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, H5T_VARIABLE);
  H5Tset_cset(type, H5T_CSET_UTF8);
  const Handle attribute(H5Acreate2(file_, name, type, Handle(H5Screate(H5S_SCALAR)), H5P_DEFAULT, H5P_DEFAULT));
  const char* letters = text.c_str();
  written(H5Awrite(attribute, type, static_cast<const void*>(&letters)), name_);
}

void Hdf5Writer::close() {
  for (auto& [name, column] : columns_) {
    if (!column.waiting.empty()) write_chunk(column);
  }
  const Access access;
  while (!columns_.empty()) written(H5Dclose(columns_.extract(columns_.begin()).mapped().id), name_);
  written(H5Fclose(std::exchange(file_, -1)), name_);
}

Hdf5Reader::Hdf5Reader(const std::filesystem::path& path) : name_(path.string()) {
  const Access access;
  file_ = was_read(H5Fopen(path.c_str(), H5F_ACC_RDONLY, Handle(file_access())), name_);
}

Hdf5Reader::~Hdf5Reader() {
  const Access access;
  for (const auto& [name, id] : datasets_) H5Dclose(id);
  H5Fclose(file_);
}

std::int64_t Hdf5Reader::open(const std::string& dataset) {
  if (!datasets_.contains(dataset)) {
    const hid_t id = was_read(H5Dopen2(file_, dataset.c_str(), H5P_DEFAULT), name_);
    datasets_.emplace(dataset, id);
    if (H5Sget_simple_extent_ndims(Handle(H5Dget_space(id))) != 1) was_read(-1, name_);
  }
  return datasets_.at(dataset);
}

std::uint64_t Hdf5Reader::size(const std::string& dataset) {
  const Access access;
  return was_read(H5Sget_simple_extent_npoints(Handle(H5Dget_space(open(dataset)))), name_);
}

void Hdf5Reader::read(const std::string& dataset, ValueKind kind, std::uint64_t first, std::uint64_t count,
                      void* values) {
  if (count == 0) return;
  const Access access;
  const hsize_t start = first;
  const hsize_t rows = count;
  const Handle space(H5Dget_space(open(dataset)));
  was_read(H5Sselect_hyperslab(space, H5S_SELECT_SET, &start, nullptr, &rows, nullptr), name_);
  const Handle memory(H5Screate_simple(1, &rows, nullptr));
  was_read(H5Dread(open(dataset), type_of(kind), memory, space, H5P_DEFAULT, values), name_);
}

}  // namespace darkshower::detail
