#pragma once

#include <optional>
#include <string>

#include "darkshower/formats/lhe/lhe_file.hpp"

/// Les Houches events in which mesons take the place of the dark partons. docs/lhc.md has the layout.
namespace darkshower::detail {

inline constexpr const char* lhe_closing = "</LesHouchesEvents>\n";

/// Up to the end of <init>, for singlets of this mass that e+e- make at rest.
std::string generated_lhe_opening(double energy, const std::optional<CrossSection>& cross_section);

/// `block` is the text from which the hadronised event was read, or empty for a generated singlet. All but its dark
/// partons, the resonances that a string joins, and the momenta that the shower moved, keeps its text.
void append_lhe_event(const Event& event, const std::string& block, std::string& text);

/// The index in Event::hard_process of the resonance that is the one mother of a singlet's partons; -1 if no
/// resonance is a mother of any; and nothing if they have several, whose momenta the hadrons would not keep.
std::optional<int> resonance_of(const Event& event, int singlet);
/// Whether it gives nothing for any singlet without heavy parents.
bool has_string_across_resonances(const Event& event);

}  // namespace darkshower::detail
