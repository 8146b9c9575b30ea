#include "darkshower/formats/hdf5/chunk_encoder.hpp"

#include <zlib.h>

#include <bitset>
#include <stdexcept>

namespace darkshower::detail {
namespace {

/// One zlib stream, whose parts are each stored or compressed.
class MixedStream {
 public:
  explicit MixedStream(std::size_t input_bytes) : output_(input_bytes + input_bytes / 8 + 4096, '\0') {
    if (deflateInit2(&stream_, Z_NO_COMPRESSION, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) != Z_OK) throw std::bad_alloc();
    stream_.next_out = reinterpret_cast<Bytef*>(output_.data());
    stream_.avail_out = static_cast<uInt>(output_.size());
  }
  MixedStream(const MixedStream&) = delete;
  MixedStream& operator=(const MixedStream&) = delete;
  ~MixedStream() { deflateEnd(&stream_); }

  void add(std::string_view bytes, bool compress) {
    if (bytes.empty()) return;
    require(deflateParams(&stream_, compress ? Z_BEST_SPEED : Z_NO_COMPRESSION, Z_RLE) == Z_OK);
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream_.avail_in = static_cast<uInt>(bytes.size());
    require(deflate(&stream_, Z_BLOCK) == Z_OK && stream_.avail_in == 0);
  }

  std::string finish() {
    require(deflate(&stream_, Z_FINISH) == Z_STREAM_END);
    output_.resize(stream_.total_out);
    return std::move(output_);
  }

 private:
  static void require(bool worked) {
    if (!worked) throw std::runtime_error("the compression of a chunk failed");
  }

  std::string output_;
  z_stream stream_{};
};

/// Bytes that take this many values would shrink by less than a fifth.
bool looks_random(std::string_view bytes) {
  constexpr std::size_t sampled = 512;
  constexpr std::size_t many_values = 96;
  std::bitset<256> seen;
  for (const unsigned char byte : bytes.substr(0, sampled)) seen.set(byte);
  return seen.count() > many_values;
}

/// With the width known, the compiler makes vector instructions of this loop.
template <std::size_t width>
void gather(const char* __restrict values, std::size_t count, char* __restrict planes) {
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t byte = 0; byte < width; ++byte) planes[byte * count + row] = values[row * width + byte];
  }
}

/// The first byte of every value, then the second, and so on.
std::string shuffled(std::string_view values, std::size_t width) {
  std::string planes(values.size(), '\0');
  if (width != 2 && width != 4 && width != 8) throw std::logic_error("a value has 2, 4 or 8 bytes");
  (width == 2 ? gather<2> : width == 4 ? gather<4> : gather<8>)(values.data(), values.size() / width, planes.data());
  return planes;
}

}  // namespace

std::string encode_chunk(std::string_view values, std::size_t width, std::size_t rows) {
  const std::size_t count = values.size() / width;
  const std::string planes = shuffled(values, width);
  const std::string padding(rows - count, '\0');
  MixedStream stream(rows * width);
  for (std::size_t byte = 0; byte < width; ++byte) {
    const std::string_view plane = std::string_view(planes).substr(byte * count, count);
    stream.add(plane, !looks_random(plane));
    stream.add(padding, true);
  }
  return stream.finish();
}

}  // namespace darkshower::detail
