#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>

/// Values as they lie in memory, for a file that only the process which wrote it reads. One function can name the
/// members of a type for both archives.
namespace darkshower::detail {

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;
/// A vector or a string.
template <class T>
concept PlainList = !Plain<T> && Plain<typename T::value_type>;

class ByteWriter {
 public:
  void operator()(const auto&... values) { (put(values), ...); }
  /// For a list whose elements the caller goes on to transfer.
  void size_of(const auto& list) { put(list.size()); }

  std::string bytes;

 private:
  void put(const Plain auto& value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof(value)); }

  void put(const PlainList auto& list) {
    size_of(list);
    if (!list.empty()) bytes.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(list[0]));
  }

  void put(const std::map<std::string, std::uint64_t>& counts) {
    size_of(counts);
    for (const auto& [key, count] : counts) (*this)(key, count);
  }
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  void operator()(auto&... values) { (take(values), ...); }
  void size_of(auto& list) { list.resize(next_size()); }

 private:
  void copy_to(void* place, std::size_t size) {
    rest_.copy(static_cast<char*>(place), size);
    rest_ = rest_.substr(size);
  }

  std::size_t next_size() {
    std::size_t size = 0;
    take(size);
    return size;
  }

  void take(Plain auto& value) { copy_to(&value, sizeof(value)); }

  void take(PlainList auto& list) {
    size_of(list);
    if (!list.empty()) copy_to(list.data(), list.size() * sizeof(list[0]));
  }

  void take(std::map<std::string, std::uint64_t>& counts) {
    for (std::size_t left = next_size(); left > 0; --left) {
      std::string key;
      take(key);
      take(counts[key]);
    }
  }

  std::string_view rest_;
};

}  // namespace darkshower::detail
