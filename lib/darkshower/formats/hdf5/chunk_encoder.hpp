#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace darkshower::detail {

/// Encodes chunks as HDF5's shuffle and deflate filters would, so that any reader opens them.
///
/// Most bytes of a momentum are random, and deflate spends nearly all its time searching them. Here they are stored as
/// they are, and only the others are compressed.
class ChunkEncoder {
 public:
  ChunkEncoder();

  /// A chunk of `rows` values of `width` bytes, with zeros after `values`. Valid until the next call.
  std::string_view encode(std::string_view values, std::size_t width, std::size_t rows);

 private:
  void add(std::string_view bytes, bool compress);

  /// All are kept between chunks, since fresh memory costs more than the encoding.
  std::shared_ptr<z_stream_s> stream_;
  std::string planes_;
  std::string output_;
};

}  // namespace darkshower::detail
