#pragma once

#include <span>
#include <vector>

#include "darkshower/event/event.hpp"
#include "darkshower/event/leg.hpp"

namespace darkshower {

/// condition ? a : b, in a form that the compiler does not turn into a branch on a coin toss.
inline int branchless_choice(bool condition, int a, int b) {
  return b ^ ((a ^ b) & -static_cast<int>(condition));
}

/// The partons of a singlet while it showers, linked along their colour lines. A dipole has the index of the parton
/// that carries its colour.
class ColourChains {
 public:
  static constexpr int none = -1;

  /// One cache line.
  struct alignas(64) Link {
    Leg leg;
    /// The squared scale that bounds the trials of the dipole to `next`, or 0 if there is none.
    double reach = 0;
    /// The partons that carry the matching anticolour and the matching colour.
    int next = none;
    int previous = none;
    int flavour = 0;
    int colour = 0;
  };

  /// `masses` holds the gluon's and then each flavour's.
  explicit ColourChains(std::vector<double> masses)
      : masses_(std::move(masses)), nf_(static_cast<int>(masses_.size()) - 1) {}

  /// Lets `load` take these partons' flavours past the theory's, which must rise by one. They are heavy parents:
  /// particles with dark colour that decay later, and radiate as the eikonal says, whatever their spin.
  void admit_parents(std::span<const Parton> partons);
  [[nodiscard]] bool has_parents() const { return static_cast<int>(masses_.size()) > nf_ + 1; }
  [[nodiscard]] bool is_parent(int flavour) const { return std::abs(flavour) > nf_; }

  /// Throws InputError unless the partons form a colour singlet. New colour lines get tags above `last_tag`.
  void load(std::span<const Parton> partons, int last_tag);

  [[nodiscard]] int size() const { return static_cast<int>(links_.size()); }
  [[nodiscard]] int last_tag() const { return last_tag_; }
  Link& operator[](int index) { return links_[index]; }
  const Link& operator[](int index) const { return links_[index]; }

  [[nodiscard]] double mass(int flavour) const { return masses_[std::abs(flavour)]; }
  [[nodiscard]] double mass2(int flavour) const { return mass(flavour) * mass(flavour); }

  [[nodiscard]] Parton parton(int index) const {
    const Link& link = links_[index];
    return {link.leg.momentum(), mass(link.flavour), link.flavour, link.colour,
            link.previous == none ? 0 : links_[link.previous].colour};
  }

  void update_reach(int dipole) {
    Link& link = links_[dipole];
    link.reach = link.next == none ? 0 : dipole_reach(link.leg, links_[link.next].leg);
  }

  /// Puts a new parton inside a dipole, as the recoiler's colour neighbour. A flavour other than 0 turns the radiating
  /// gluon and the new parton into that quark pair, which cuts the chain between them.
  void insert(int dipole, bool colour_end_radiates, const Leg& leg, int flavour) {
    const int added = size();
    links_.emplace_back();
    Link& first = links_[dipole];
    Link& last = links_[first.next];
    Link& middle = links_[added];
    const int old_tag = first.colour;
    const int new_tag = ++last_tag_;
    middle = {leg, 0, first.next, dipole, 0, branchless_choice(colour_end_radiates, old_tag, new_tag)};
    first.colour = branchless_choice(colour_end_radiates, new_tag, old_tag);
    first.next = last.previous = added;
    if (flavour == 0) return;
    Link& antiquark = colour_end_radiates ? first : middle;
    Link& quark = colour_end_radiates ? middle : last;
    antiquark.flavour = -flavour;
    antiquark.colour = 0;
    quark.flavour = flavour;
    antiquark.next = quark.previous = none;
  }

 private:
  std::vector<double> masses_;
  int nf_;
  std::vector<Link> links_;
  int last_tag_ = 0;
};

}  // namespace darkshower
