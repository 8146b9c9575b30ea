#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace darkshower::detail {

/// A chunk of `rows` values of `width` bytes, as HDF5's shuffle and deflate filters would store it, so that any reader
/// opens it. `values` is filled up with zeros.
///
/// Most bytes of a momentum are random, and deflate spends nearly all its time searching them. Here they are stored as
/// they are, and only the others are compressed.
std::string encode_chunk(std::string_view values, std::size_t width, std::size_t rows);

}  // namespace darkshower::detail
