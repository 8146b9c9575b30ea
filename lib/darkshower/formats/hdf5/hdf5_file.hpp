#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "darkshower/formats/hdf5/chunk_encoder.hpp"

/// Files of one-dimensional datasets. This is all that calls the HDF5 library, which a build may lack.
namespace darkshower::detail {

/// Throws InputError, with the remedy, if this build has no HDF5.
void require_hdf5();

/// For a program that has no HDF5 files of its own, before any other call. After a write has failed, HDF5's clean-up at
/// exit crashes on the file that it could not close.
void skip_hdf5_clean_up();

/// A signed integer or a double.
struct ValueKind {
  std::size_t width;
  bool is_float;
};

/// Writes chunked and compressed datasets in constant memory. Failures throw std::system_error with the cause.
class Hdf5Writer {
 public:
  /// Messages call the file `name`.
  Hdf5Writer(const std::filesystem::path& path, std::string name);
  Hdf5Writer(const Hdf5Writer&) = delete;
  Hdf5Writer& operator=(const Hdf5Writer&) = delete;
  ~Hdf5Writer();

  /// The first call for a dataset makes it, with its group.
  void append(const std::string& dataset, ValueKind kind, std::string_view values);
  void set_attribute(const char* name, const std::string& text);
  void close();

 private:
  struct Column {
    std::int64_t id;
    std::size_t width;
    std::uint64_t written = 0;
    std::string waiting = {};
  };

  void write_chunk(Column& column);

  std::string name_;
  std::int64_t file_ = -1;
  std::map<std::string, Column> columns_;
  ChunkEncoder encoder_;
};

/// Failures throw InputError.
class Hdf5Reader {
 public:
  explicit Hdf5Reader(const std::filesystem::path& path);
  Hdf5Reader(const Hdf5Reader&) = delete;
  Hdf5Reader& operator=(const Hdf5Reader&) = delete;
  ~Hdf5Reader();

  std::uint64_t size(const std::string& dataset);
  void read(const std::string& dataset, ValueKind kind, std::uint64_t first, std::uint64_t count, void* values);

 private:
  std::int64_t open(const std::string& dataset);

  std::string name_;
  std::int64_t file_ = -1;
  /// Kept open, since each holds the chunk that was read last.
  std::map<std::string, std::int64_t> datasets_;
};

}  // namespace darkshower::detail
