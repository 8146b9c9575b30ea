#pragma once

#include "darkshower/results/result.hpp"
#include "darkshower/results/result_head.hpp"

/// The head of a result lists all its variations, and Result::variations holds the tallies of those that are done.
namespace darkshower::detail {

struct Mean {
  double value = NAN;
  double error = NAN;
};

/// The envelope of an observable's means in the central run and in the variations.
struct MeanBand {
  double low = NAN;
  double high = NAN;
  nlohmann::ordered_map<std::string, Mean> variations = {};
  /// The variation that moves the mean most, if one is shown to move it significantly.
  std::optional<std::string> dominant = {};
};

MeanBand band_of(const Result& result, const ResultHead& head, std::size_t observable);
/// Without the dominant variation, which a result does not store.
void to_json(Json& json, const MeanBand& band);

/// Adds other events of the same settings, with their counts and variations. Each variation takes the worse of its two
/// statuses.
void add_events(Result& total, const Result& part);

/// Such as "shower.model = nll", for a variation that applies.
std::string change_text(const VariationRecord& variation);
/// Gives it that status, with the error as its reason. Returns the warning about it.
std::string mark_impossible(VariationRecord& variation, const InputError& error);

}  // namespace darkshower::detail
