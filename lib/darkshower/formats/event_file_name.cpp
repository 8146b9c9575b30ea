#include "darkshower/formats/event_file_name.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr std::string_view gzip_endings = ".gz .gzip";
constexpr std::string_view other_compressions = ".zst .zstd .xz .lzma .lz .lz4 .bz .bz2 .bzip2 .br .z .zip .7z";
constexpr std::string_view other_formats =
    ".root .hepmc2 .hepevt .stdhep .proto .protobuf .pb .h5 .hdf .hdf5 .parquet .npy .npz .pkl .slcio "
    ".yoda .json .yaml .xml .csv .html .pdf .tar .tgz";

bool ends_in(const std::filesystem::path& path, std::string_view endings) {
  return is_among(text::lowercase(path.extension().string()), endings);
}

/// `format` is the flag, and the ending that is advised.
void check_name(const std::filesystem::path& path, const char* format, const char* contents,
                std::string_view sister_endings) {
  const std::filesystem::path inner = names_gzip(path) ? path.stem() : path;
  const bool compressed = ends_in(inner, other_compressions) || names_gzip(inner);
  if (!compressed && !ends_in(inner, other_formats) && !ends_in(inner, sister_endings)) return;
  throw InputError(fmt::format(
      "--{0}: {1} promises {2} (events are written as {3} text, plain or gzip): end the name in .{0} or .{0}.gz, {4}",
      format, path.string(), inner.extension().string(), contents,
      compressed ? fmt::format("or pipe '--{} -' into the compressor", format) : "and convert the file afterwards"));
}

}  // namespace

bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || path == "/dev/stdout";
}

std::filesystem::path resolved_path(const std::filesystem::path& path) {
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
}

bool names_gzip(const std::filesystem::path& path) {
  return ends_in(path, gzip_endings);
}

void check_hepmc_name(const std::filesystem::path& path) {
  check_name(path, "hepmc", "HepMC3", ".lhe .lhef");
}

void check_lhe_name(const std::filesystem::path& path) {
  check_name(path, "lhe", "Les Houches", ".hepmc .hepmc3 .cmnd");
}

}  // namespace darkshower::detail
