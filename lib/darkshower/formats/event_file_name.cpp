#include "darkshower/formats/event_file_name.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr std::string_view gzip_endings = ".gz .gzip";
constexpr std::string_view other_compressions = ".zst .zstd .xz .lzma .lz .lz4 .bz .bz2 .bzip2 .br .z .zip .7z";
constexpr std::string_view other_formats =
    ".root .hepmc2 .hepevt .stdhep .lhe .lhef .proto .protobuf .pb .h5 .hdf .hdf5 .parquet .npy .npz .pkl .slcio "
    ".yoda .json .yaml .xml .csv .html .pdf .tar .tgz";

bool ends_in(const std::filesystem::path& path, std::string_view endings) {
  return is_among(text::lowercase(path.extension().string()), endings);
}

}  // namespace

bool names_gzip(const std::filesystem::path& path) {
  return ends_in(path, gzip_endings);
}

void check_hepmc_name(const std::filesystem::path& path) {
  const std::filesystem::path inner = names_gzip(path) ? path.stem() : path;
  const bool compressed = ends_in(inner, other_compressions) || names_gzip(inner);
  if (!compressed && !ends_in(inner, other_formats)) return;
  throw InputError(fmt::format(
      "--hepmc: {} promises {} (events are written as HepMC3 text, plain or gzip): end the name in .hepmc or "
      ".hepmc.gz, {}",
      path.string(), inner.extension().string(),
      compressed ? "or pipe '--hepmc -' into the compressor" : "and convert the file afterwards"));
}

}  // namespace darkshower::detail
