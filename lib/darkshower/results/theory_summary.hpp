#pragma once

#include <optional>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/results/result_head.hpp"

namespace darkshower {

/// The `theory` object of a result. What the theory lacks, or what needs a missing scale, is null.
Json theory_summary(const CouplingModel& model, std::optional<double> cutoff, std::optional<double> hard_scale);

/// alpha at scales in and around the showered range, for plots.
Json coupling_curve(const CouplingModel& model, double cutoff, double hard_scale);

namespace detail {

/// A value for each flavour, as a result stores it: one number if all are equal. There must be at least one.
Json one_if_equal(const std::vector<double>& values);

/// A stored `theory` object as people are shown it: null where a value says nothing about the coupling in use. It
/// gains `window_edge`, the QL/CW boundary in `theory.nf` and in `theory.nc`.
Json shown_theory(Json theory);

/// The shower of a result's head in a few words, such as "nll, CMW coupling". Empty if its events came from a file.
std::string shown_shower(const ResultHead& head);

}  // namespace detail
}  // namespace darkshower
