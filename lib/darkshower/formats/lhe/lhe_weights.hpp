#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace LHEF {
struct XMLTag;
}

namespace darkshower::detail {

/// Parts the text of <init> from the declarations of the header.
inline constexpr std::string_view header_weights_mark = "\n\n<!-- header -->\n";

struct NamedWeight {
  std::string name;
  double value;
};

/// A <weight> or <weightinfo> tag.
struct WeightDeclaration {
  std::string_view id;
  /// What follows the tag's name.
  std::string_view attributes;
  /// From the end of the tag up to the next.
  std::string_view description;
};

/// `text` need not be valid XML: MadGraph's often is not.
std::vector<WeightDeclaration> weight_declarations(std::string_view text);

/// The weights that a Les Houches file declares in <initrwgt> or <weightinfo>, by which those of its events are named.
class DeclaredWeights {
 public:
  explicit DeclaredWeights(std::string_view text);

  [[nodiscard]] bool empty() const { return names_.empty(); }
  /// From the tags of an event: first the declared ones in the order of the header, then the rest in their own.
  /// A list of <weights> whose length fits no declared names stays unnamed. A damaged value is NaN.
  [[nodiscard]] std::vector<NamedWeight> of_event(const std::vector<LHEF::XMLTag*>& tags) const;

 private:
  [[nodiscard]] std::size_t place_of(const std::string& name) const;

  std::vector<std::string> names_;
  std::map<std::string, std::size_t> places_;
};

bool is_weight_tag(std::string_view name);
/// As text::to_number, and also from 2d0.
std::optional<double> fortran_number(std::string_view word);

}  // namespace darkshower::detail
