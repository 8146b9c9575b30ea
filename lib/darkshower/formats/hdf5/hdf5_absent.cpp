// Takes the place of hdf5_file.cpp where CMake finds no HDF5. No writer or reader can then be made.
#include "darkshower/base/errors.hpp"
#include "darkshower/formats/hdf5/hdf5_file.hpp"

namespace darkshower::detail {

void require_hdf5() {
  throw InputError("output.particle_table",
                   "particles.h5 needs HDF5, which this darkshower was built without: install it (libhdf5-dev on "
                   "Debian), then run CMake and build again");
}

void skip_hdf5_clean_up() {}

Hdf5Writer::Hdf5Writer(const std::filesystem::path& /*path*/, std::string name) : name_(std::move(name)) {
  require_hdf5();
}
Hdf5Writer::~Hdf5Writer() = default;
void Hdf5Writer::append(const std::string& /*dataset*/, ValueKind /*kind*/, std::string_view /*values*/) {}
void Hdf5Writer::set_attribute(const char* /*name*/, const std::string& /*text*/) {}
void Hdf5Writer::close() {}

Hdf5Reader::Hdf5Reader(const std::filesystem::path& path) : name_(path.string()) {
  require_hdf5();
}
Hdf5Reader::~Hdf5Reader() = default;
std::uint64_t Hdf5Reader::size(const std::string& /*dataset*/) {
  return 0;
}
void Hdf5Reader::read(const std::string& /*dataset*/, ValueKind /*kind*/, std::uint64_t /*first*/,
                      std::uint64_t /*count*/, void* /*values*/) {}

}  // namespace darkshower::detail
