#pragma once

#include <span>
#include <vector>

#include "darkshower/event/event.hpp"
#include "darkshower/event/leg.hpp"

namespace darkshower::detail {

/// A string that has not broken yet.
struct OpenString {
  /// Its part of the list's partons.
  int first = 0;
  int count = 0;
  /// The flavours of its ends, both from 1, or 0 for a loop.
  int quark = 0;
  int antiquark = 0;
  Leg momentum = {};
  int joins = 0;

  [[nodiscard]] bool is_loop() const { return quark == 0; }
  [[nodiscard]] bool is_neutral() const { return quark == antiquark; }
};

/// The strings of one singlet, found from its colour tags.
class StringList {
 public:
  /// Throws InputError unless the partons are a colour singlet with flavours up to `nf`.
  void load(std::span<const Parton> partons, int nf);

  [[nodiscard]] int size() const { return static_cast<int>(strings_.size()); }
  [[nodiscard]] const OpenString& operator[](int index) const { return strings_[index]; }
  /// From the quark to the antiquark: their momenta, and their places among the singlet's partons.
  [[nodiscard]] std::span<const Leg> legs_of(const OpenString& string) const {
    return std::span(legs_).subspan(string.first, string.count);
  }
  [[nodiscard]] std::span<const int> partons_of(const OpenString& string) const {
    return std::span(indices_).subspan(string.first, string.count);
  }

  /// Whether one's quark and the other's antiquark, or the two ends of one, have the same flavour.
  [[nodiscard]] bool can_join(int first, int second) const;
  /// Makes one string of two, in place of the first. The ends that meet become kinks, as the gluon that made them was.
  /// The second is left without partons until drop_joined.
  void join(int first, int second);
  void drop_joined();
  /// Joins the two ends of a neutral string.
  void close(int index);

 private:
  [[nodiscard]] int& slot_of(int tag, std::span<const Parton> partons);
  void trace(int start, std::span<const Parton> partons);
  void append(int first, int count);

  std::vector<OpenString> strings_;
  std::vector<int> indices_;
  std::vector<Leg> legs_;
  /// A hash table from a tag to the parton with that anticolour, which allocates nothing for each parton.
  std::vector<int> slots_;
  std::vector<char> used_;
};

}  // namespace darkshower::detail
