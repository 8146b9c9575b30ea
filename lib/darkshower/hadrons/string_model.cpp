#include "darkshower/hadrons/string_model.hpp"

#include <algorithm>

namespace darkshower::detail {

StringModel::StringModel(const HadronConfig& config)
    : mesons(config),
      constituent_masses(config.constituent_masses),
      mass(*std::min_element(constituent_masses.begin(), constituent_masses.end())) {
  const bool scaled = config.tune == HadronTune::scaled_qcd;
  const TuneValues& tune = scaled ? qcd_tune : constituent_tune;
  const double unit = scaled ? mesons.lightest_rho() / qcd_rho_mass : mass;
  a = config.a.value_or(tune.a);
  b = config.b.value_or(tune.b / (unit * unit));
  r = config.r.empty() ? std::vector{tune.r} : config.r;
  sigma = config.sigma.value_or(tune.sigma * unit);
  stop_mass = config.stop_mass.value_or(tune.stop_mass * (scaled ? unit : mesons.lightest_pion(0)));
}

}  // namespace darkshower::detail
