#include <iconv.h>

#include <cerrno>
#include <memory>
#include <type_traits>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::text {
namespace {

using namespace std::string_view_literals;

const char* encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, a first character in ASCII gives UTF-16 away.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  return "UTF-8";
}

std::string convert(std::string bytes, const char* from, const char* to, std::string_view replacement) {
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(iconv_open(to, from), iconv_close);
  std::string result(4 * bytes.size() + 4, '\0');
  char* in = bytes.data();
  char* out = result.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = result.size();
  while (iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    if (replacement.empty() || errno == E2BIG) throw InputError(std::string("it is not valid ") + from);
    out += replacement.copy(out, out_left);
    out_left -= replacement.size();
    ++in;
    --in_left;
  }
  result.resize(result.size() - out_left);
  return result;
}

}  // namespace

std::string decode(std::string_view bytes) {
  const char* encoding = encoding_of(bytes);
  // UTF-8 goes round through UTF-32, which is what checks it.
  const std::string wide =
      convert(std::string(bytes), encoding, "UTF-32LE", encoding == "UTF-8"sv ? "\xFD\xFF\0\0"sv : ""sv);
  const std::string utf8 = convert(wide, "UTF-32LE", "UTF-8", "");
  std::string result;
  for (std::string_view rest = utf8; !rest.empty();) {
    std::size_t used = 1;
    if (rest.starts_with("\xEF\xBB\xBF")) {
      used = 3;
    } else if (rest.starts_with("\xC2\xA0")) {  // A no-break space, as pasted from a page.
      result += ' ';
      used = 2;
    } else if (rest.front() == '\r') {
      result += '\n';
      used = rest.starts_with("\r\n") ? 2 : 1;
    } else if (rest.front() == '\0') {
      throw InputError("it is not a text file (it holds NUL bytes)");
    } else if (rest != "\x1A") {  // DOS ends a file with Ctrl-Z.
      result += rest.front();
    }
    rest.remove_prefix(used);
  }
  return result;
}

}  // namespace darkshower::text
