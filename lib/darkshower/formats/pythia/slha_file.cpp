#include "darkshower/formats/pythia/slha_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

class SlhaReader {
 public:
  SlhaFile run(const std::filesystem::path& path) {
    // A file called "-" is not the standard input.
    LineReader reader("." / path);
    std::size_t bytes = 0;
    for (std::string_view typed; reader.next(typed);) {
      if ((bytes += typed.size() + 1) > limits::event_text_bytes) {
        throw InputError(fmt::format("it is over the size limit of {} MiB", limits::event_text_bytes >> 20));
      }
      std::string line = text::lowercase(typed);
      const auto has = [&](std::string_view part) { return line.find(part) != std::string::npos; };
      is_xml_ = is_xml_ || has("<leshouches") || has("<slha");
      if (is_xml_) {
        if (in_comment_ && !has("-->")) continue;
        in_comment_ = has("<!--") && !has("-->");
        has_header_ = has_header_ || has("<header");
        if (has("<slha")) {
          in_tag_ = file_.tagged = true;
          file_.in_header = has_header_;
        }
        if (has("</header>") || has("<init")) break;
        if (has("</slha>")) in_tag_ = in_masses_ = false;
        if (!in_tag_) continue;
      }
      line.resize(std::min(line.size(), line.find('#')));
      std::replace(line.begin(), line.end(), '=', ' ');
      read(text::words(line), static_cast<int>(reader.line_number()));
    }
    return std::move(file_);
  }

 private:
  void read(const std::vector<std::string_view>& words, int line) {
    if (words.size() < 2) return;
    if (words[0] == "block") {
      in_masses_ = words[1] == "mass" && !had_masses_;
      had_masses_ = had_masses_ || in_masses_;
      file_.supersymmetric = file_.supersymmetric || words[1] == "modsel";
    } else if (words[0] == "decay") {
      in_masses_ = false;
      if (words.size() > 2) add(file_.widths, words[1], words[2], line);
    } else if (in_masses_) {
      add(file_.masses, words[0], words[1], line);
    }
  }

  static void add(std::map<std::int64_t, SlhaFile::Entry>& entries, std::string_view code, std::string_view value,
                  int line) {
    constexpr std::size_t most = 10'000;
    if (entries.size() == most) throw InputError(fmt::format("it has more particles than the limit of {}", most));
    if (value.starts_with('-')) value.remove_prefix(1);
    if (const auto number = text::to_integer(code)) entries[*number] = {line, std::string(value)};
  }

  SlhaFile file_;
  bool is_xml_ = false;
  bool has_header_ = false;
  bool in_comment_ = false;
  bool in_tag_ = false;
  bool in_masses_ = false;
  bool had_masses_ = false;
};

}  // namespace

SlhaFile read_slha_file(const std::filesystem::path& path) {
  return SlhaReader().run(path);
}

}  // namespace darkshower::detail
