#pragma once

#include <string>
#include <string_view>

namespace darkshower::detail {

/// Turns the comments and CDATA sections of XML into spaces. The text may come a line at a time.
class XmlComments {
 public:
  [[nodiscard]] bool is_open() const { return !closing_.empty(); }
  /// The mark that ends the open one.
  [[nodiscard]] std::string_view closing() const { return closing_; }

  /// Valid until the next call, and as long as `text` is.
  std::string_view removed_from(std::string_view text) {
    constexpr std::size_t none = std::string_view::npos;
    if (!is_open() && text.find("<!") == none) return text;
    kept_.clear();
    while (true) {
      if (is_open()) {
        const std::size_t end = text.find(closing_);
        if (end == none) return kept_;
        text.remove_prefix(end + closing_.size());
        closing_ = {};
      }
      std::size_t start = text.find("<!");
      while (start != none && !text.substr(start).starts_with("<!--") && !text.substr(start).starts_with("<![CDATA[")) {
        start = text.find("<!", start + 1);
      }
      kept_.append(text.substr(0, start)).push_back(' ');
      if (start == none) return kept_;
      closing_ = text[start + 2] == '-' ? "-->" : "]]>";
      text.remove_prefix(start + 2);
    }
  }

 private:
  std::string_view closing_;
  std::string kept_;
};

}  // namespace darkshower::detail
