#pragma once

#include <HepMC3/LHEF.h>

#include <string_view>
#include <vector>

namespace darkshower::detail {

/// The numbers that open a block, with i for an integer and f for a float: a head, and then a counted list of entries.
struct Layout {
  std::string_view head;
  std::size_t count_index;
  std::string_view entry;
};

inline constexpr Layout init_layout{"iiffiiiiii", 9, "fffi"};
inline constexpr Layout event_layout{"iiffff", 0, "iiiiiifffffff"};

/// An <init> or <event> block that the LHEF classes can safely read. Throws InputError for any other.
class CheckedBlock {
 public:
  CheckedBlock(std::string_view raw, const Layout& layout);
  CheckedBlock(const CheckedBlock&) = delete;
  CheckedBlock& operator=(const CheckedBlock&) = delete;
  ~CheckedBlock();

  /// The block's own tag, with only its numbers left in it.
  [[nodiscard]] const LHEF::XMLTag& numbers() const { return *tags_.front(); }
  /// The tags that it held.
  [[nodiscard]] const std::vector<LHEF::XMLTag*>& children() const { return children_; }

 private:
  std::vector<LHEF::XMLTag*> tags_;
  std::vector<LHEF::XMLTag*> children_;
};

}  // namespace darkshower::detail
