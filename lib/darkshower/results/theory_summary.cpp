#include "darkshower/results/theory_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/coupling/beta_polynomial.hpp"
#include "darkshower/coupling/named_fixed_point.hpp"
#include "darkshower/coupling/window_edge.hpp"

namespace darkshower {
namespace {

/// Near the edge of the conformal window, Lambda can leave the range of a double.
Json scale_or_null(std::optional<double> t) {
  return t && std::isnormal(mu_of(*t)) ? Json(mu_of(*t)) : Json();
}

Json lambda_of(const CouplingModel& model) {
  const CouplingConfig& config = model.config();
  for (const auto& typed : {config.lambda, config.confinement_scale}) {
    if (typed && model.t_lambda() == t_of(*typed)) return *typed;
  }
  return scale_or_null(model.t_lambda());
}

Json stretches_of(const CouplingModel& model) {
  Json stretches = Json::array();
  if (model.running() == nullptr) return stretches;
  for (const Stretch& stretch : model.running()->stretches()) {
    stretches.push_back({{"nf", stretch.nf},
                         {"from", scale_or_null(stretch.range.low)},
                         {"to", scale_or_null(stretch.range.high)},
                         {"regime", name_of(stretch.running.regime)},
                         {"lambda", scale_or_null(stretch.running.t_lambda)}});
  }
  return stretches;
}

}  // namespace

Json theory_summary(const CouplingModel& model, std::optional<double> cutoff, std::optional<double> hard_scale) {
  const Theory& theory = model.theory();
  const BetaFunction beta(theory.nc, theory.nf);
  const auto unless_marginal = [&](double value) { return beta.beta0 == 0 ? Json() : Json(value); };
  const auto alpha_at = [&](std::optional<double> mu) { return mu ? Json(model.alpha(*mu)) : Json(); };
  Json summary{
      {"nc", theory.nc},
      {"nf", theory.nf},
      {"backend", model.config().backend},
      {"regime", name_of(model.regime())},
      {"lambda", lambda_of(model)},
      {"ln_lambda", model.t_lambda() ? Json(*model.t_lambda() / 2) : Json()},
      {"alpha_star", unless_marginal(beta.alpha_star())},
      {"gamma", unless_marginal(beta.gamma())},
      {"beta0", beta.beta0},
      {"beta1", beta.beta1},
      {"quark_mass", theory.quark_masses.empty() ? Json(0.0) : detail::one_if_equal(theory.quark_masses)},
      {"confinement_scale", or_null(model.confinement_scale())},
      {"landau_pole", or_null(model.landau_pole())},
      {"cutoff", or_null(cutoff)},
      {"hard_scale", or_null(hard_scale)},
      {"alpha_at_cutoff", alpha_at(cutoff)},
      {"alpha_at_hard_scale", alpha_at(hard_scale)},
      {"max_alpha_nc", cutoff && hard_scale ? Json(theory.nc * model.largest_alpha(*cutoff, *hard_scale)) : Json()},
      {"stretches", stretches_of(model)}};
  if (const int loops = detail::regime_loops(model.config().backend); loops > 2) {
    const detail::BetaPolynomial polynomial(beta, loops);
    summary["alpha_star"] = or_null(polynomial.alpha_star());
    summary["gamma"] = or_null(polynomial.gamma());
    summary["beta2"] = beta.beta2;
    if (loops > 3) summary["beta3"] = beta.beta3;
  }
  if (const CouplingConfig& config = model.config(); config.alpha_star) {
    const BetaFunction own = detail::beta_with_fixed_point(theory, config);
    summary.update({{"alpha_star", or_null(config.alpha_star)},
                    {"gamma", or_null(config.gamma)},
                    {"beta2", own.beta2},
                    {"beta3", own.beta3}});
  }
  return summary;
}

Json detail::one_if_equal(const std::vector<double>& values) {
  return std::equal(values.begin() + 1, values.end(), values.begin()) ? Json(values.front()) : Json(values);
}

Json detail::shown_theory(Json theory) {
  if (!theory.is_object()) return theory;
  const Json backend = theory["backend"];
  const Json regime = theory["regime"];
  // Any running beside a table is only its reference.
  const bool runs = backend != "fixed" && backend != "table";
  // One loop knows no window: it has a pole wherever it is asymptotically free.
  const bool has_window = runs && backend != "one_loop";
  const auto hide = [&](std::initializer_list<const char*> keys) {
    for (const char* key : keys) theory[key] = nullptr;
  };
  const auto is_in_window = [](const Json& name) { return name != "qcd_like" && name != "infrared_free"; };
  if (!has_window || !is_in_window(regime)) hide({"alpha_star", "gamma"});
  if (!runs) hide({"regime", "lambda", "landau_pole", "stretches"});
  if (runs && !has_window) {
    if (is_in_window(regime)) hide({"regime"});
    for (Json& stretch : theory["stretches"]) {
      if (is_in_window(stretch["regime"])) stretch["regime"] = nullptr;
    }
  }
  theory["window_edge"] = Json::object();
  // A fixed point that the user names is there for any number of flavours.
  if (has_window && backend != "fixed_point") {
    const int loops = regime_loops(backend.get<std::string>());
    theory["window_edge"] = {{"theory.nf", window_edge_in_flavours(theory["nc"], loops)},
                             {"theory.nc", or_null(window_edge_in_colours(theory["nf"], loops))}};
  }
  return theory;
}

std::string detail::shown_shower(const ResultHead& head) {
  if (!head.theory.is_object() || !head.setting("shower").is_object()) return "";
  // Results of release 1.0 have none of these keys.
  std::string text = head.setting("shower.model").is_string() ? head.setting("shower.model") : "dipole";
  if (head.setting("shower.cmw") == true) text += ", CMW coupling";
  const Json& factor = head.setting("shower.scale_factor");
  if (factor.is_number() && factor != 1) text += fmt::format(", alpha at {} pT", factor.get<double>());
  if (head.setting("process.spin") == 0) text += ", scalar decay";
  if (head.setting("hadrons").is_object()) text += ", hadrons";
  return head.setting("hadrons.tune") == "scaled_qcd" ? text + " (scaled QCD)" : text;
}

Json coupling_curve(const CouplingModel& model, double cutoff, double hard_scale) {
  constexpr int points = 160;
  constexpr double margin = 3;
  std::vector<double> scales{cutoff, hard_scale};
  const double span = t_of(hard_scale / cutoff) + 2 * margin;
  for (int i = 0; i <= points; ++i) scales.push_back(mu_of(t_of(cutoff) - margin + span * i / points));
  // The coupling turns sharply on its way to a pole.
  for (double excess = 1; model.confinement_scale() && excess > 0.01; excess /= 1.5) {
    if (*model.confinement_scale() > scales[2]) scales.push_back(*model.confinement_scale() * (1 + excess));
  }
  std::sort(scales.begin(), scales.end());
  std::vector<double> alphas;
  alphas.reserve(scales.size());
  for (const double mu : scales) alphas.push_back(model.alpha(mu) > 0 ? model.alpha(mu) : undefined);
  return {{"mu", scales}, {"alpha", alphas}};
}

}  // namespace darkshower
