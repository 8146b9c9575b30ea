#pragma once

#include "darkshower/analysis/analysis_config.hpp"
#include "darkshower/event/event_batch.hpp"

namespace darkshower::detail {

/// For a batch that has only its particles: fills the columns of the jets as a run would have.
void find_jets(EventBatch& batch, const JetConfig& jets, int threads);

}  // namespace darkshower::detail
