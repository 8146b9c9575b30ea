#pragma once

#include "darkshower/analysis/analysis_config.hpp"
#include "darkshower/base/json.hpp"

namespace darkshower {

/// What a run file measures if it sets only this algorithm. `JetConfig{}` has other defaults.
AnalysisConfig default_analysis(JetAlgorithm algorithm = JetAlgorithm::ee_kt);

namespace detail {

/// From Settings::resolved, or from the `config` of a result.
AnalysisConfig analysis_config_in(const Json& config);

}  // namespace detail
}  // namespace darkshower
