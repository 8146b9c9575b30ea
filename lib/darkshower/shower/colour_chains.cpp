#include "darkshower/shower/colour_chains.hpp"

#include "darkshower/base/errors.hpp"

namespace darkshower {

void ColourChains::admit_parents(std::span<const Parton> partons) {
  masses_.resize(nf_ + 1);
  for (const Parton& parton : partons) {
    if (is_parent(parton.flavour)) masses_.push_back(parton.mass);
  }
}

void ColourChains::load(std::span<const Parton> partons, int last_tag) {
  last_tag_ = last_tag;
  links_.clear();
  for (const Parton& parton : partons) {
    const auto flavour = static_cast<std::size_t>(std::abs(parton.flavour));
    if (flavour >= masses_.size() || parton.mass != masses_[flavour]) {
      throw InputError("a hard parton's flavour or mass is not one of the theory's");
    }
    links_.push_back({.leg = Leg::from(parton.momentum.p, mass2(parton.flavour)),
                      .flavour = parton.flavour,
                      .colour = parton.colour});
  }
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size() && partons[i].colour != 0 && links_[i].next == none; ++j) {
      if (j == i || partons[j].anticolour != partons[i].colour || links_[j].previous != none) continue;
      links_[i].next = j;
      links_[j].previous = i;
    }
    update_reach(i);
  }
  for (const Link& link : links_) {
    if ((link.next != none) != (link.flavour >= 0) || (link.previous != none) != (link.flavour <= 0)) {
      throw InputError("the hard partons are not a colour singlet (a colour line is open)");
    }
  }
}

}  // namespace darkshower
