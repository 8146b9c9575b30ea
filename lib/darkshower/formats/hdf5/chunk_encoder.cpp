#include "darkshower/formats/hdf5/chunk_encoder.hpp"

#include <zlib.h>

#include <algorithm>
#include <bitset>
#include <stdexcept>

namespace darkshower::detail {
namespace {

void require(bool worked) {
  if (!worked) throw std::runtime_error("the compression of a chunk failed");
}

/// Bytes that take this many values would shrink by less than a fifth.
bool looks_random(std::string_view bytes) {
  constexpr std::size_t sampled = 512;
  constexpr std::size_t many_values = 96;
  std::bitset<256> seen;
  for (const unsigned char byte : bytes.substr(0, sampled)) seen.set(byte);
  return seen.count() > many_values;
}

/// The first byte of every value, then the second, and so on. With the width known, the compiler vectorises this.
template <std::size_t width>
void gather(const char* __restrict values, std::size_t count, char* __restrict planes) {
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t byte = 0; byte < width; ++byte) planes[byte * count + row] = values[row * width + byte];
  }
}

}  // namespace

ChunkEncoder::ChunkEncoder()
    : stream_(new z_stream{}, [](z_stream* stream) {
        deflateEnd(stream);
        delete stream;
      }) {
  require(deflateInit2(stream_.get(), Z_NO_COMPRESSION, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) == Z_OK);
}

void ChunkEncoder::add(std::string_view bytes, bool compress) {
  if (bytes.empty()) return;
  require(deflateParams(stream_.get(), compress ? Z_BEST_SPEED : Z_NO_COMPRESSION, Z_RLE) == Z_OK);
  stream_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream_->avail_in = static_cast<uInt>(bytes.size());
  require(deflate(stream_.get(), Z_BLOCK) == Z_OK && stream_->avail_in == 0);
}

std::string_view ChunkEncoder::encode(std::string_view values, std::size_t width, std::size_t rows) {
  require(width == 2 || width == 4 || width == 8);
  planes_.resize(std::max(planes_.size(), values.size()));
  output_.resize(std::max(output_.size(), rows * width * 9 / 8 + 4096));
  const std::size_t count = values.size() / width;
  (width == 2 ? gather<2> : width == 4 ? gather<4> : gather<8>)(values.data(), count, planes_.data());

  require(deflateReset(stream_.get()) == Z_OK);
  stream_->next_out = reinterpret_cast<Bytef*>(output_.data());
  stream_->avail_out = static_cast<uInt>(output_.size());
  const std::string padding(rows - count, '\0');
  for (std::size_t byte = 0; byte < width; ++byte) {
    const std::string_view plane = std::string_view(planes_).substr(byte * count, count);
    add(plane, !looks_random(plane));
    add(padding, true);
  }
  require(deflate(stream_.get(), Z_FINISH) == Z_STREAM_END);
  return std::string_view(output_).substr(0, stream_->total_out);
}

}  // namespace darkshower::detail
