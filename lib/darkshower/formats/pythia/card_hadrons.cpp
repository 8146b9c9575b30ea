#include "darkshower/formats/pythia/card_hadrons.hpp"

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/run_file_lines.hpp"
#include "darkshower/hadrons/string_model.hpp"

namespace darkshower::detail {
namespace {

constexpr double default_meson_mass = 10;
/// These came with Pythia 8.313.
constexpr std::string_view newer_keys = "setabsigma bLund sigmaLund rFact LambdaNPHV LambdaNPQCD";

class HadronImporter {
 public:
  HadronImporter(PythiaCard& card, const std::vector<double>& quark_masses)
      : card_(card),
        config_{.nf = static_cast<int>(quark_masses.size()),
                .constituent_masses = quark_masses,
                .separate_flavours = card.flag("HiddenValley:separateFlav").value_or(false)} {}

  std::string section() {
    check_card();
    config_.pion_masses = spectrum(false);
    config_.rho_masses = spectrum(true);
    std::string text =
        "hadrons:\n" + setting("pion_mass", config_.pion_masses) + setting("rho_mass", config_.rho_masses);
    if (config_.separate_flavours) text += setting("separate_flavours", "true", "Masses of 11, 21, 22, 31, ...");
    text += setting("constituent_mass", config_.constituent_masses, "Pythia's quark mass");
    text += flavours_and_spins();
    const auto keys = text::words(newer_keys);
    const bool newer = std::any_of(keys.begin(), keys.end(),
                                   [&](std::string_view key) { return card_.has("HiddenValley:" + std::string(key)); });
    if (!newer) return text + older_string(checked_model());
    config_.tune = HadronTune::scaled_qcd;
    card_.notes().release = "8.313";
    return text + newer_string(checked_model());
  }

 private:
  [[noreturn]] void refuse(const std::string& key, const std::string& message) {
    if (const PythiaCard::Line* line = card_.take(key)) refuse_card_line(*line, message);
    throw InputError(fmt::format("{}: {}: {}", card_.source(), key, message));
  }

  void check_card() {
    if (config_.separate_flavours && config_.nf > most_separate_flavours) {
      refuse("HiddenValley:separateFlav",
             fmt::format("there are meson codes for {} flavours only", most_separate_flavours));
    }
    for (int flavour = 1; flavour <= config_.nf; ++flavour) {
      if (config_.constituent_masses[flavour - 1] > 0) continue;
      refuse(fmt::format("{}:m0", codes::dark_quark_offset + flavour),
             "is 0, but a string needs a constituent mass: raise it");
    }
    if (!card_.flag("HiddenValley:fragment").value_or(false)) {
      card_.notes().depart(
          "HiddenValley:fragment is off, so Pythia makes no dark mesons; these are those it would make");
    }
    if (card_.number("HiddenValley:probDiquark", 0, 1) > 0) {
      card_.notes().depart("not carried over: HiddenValley:probDiquark (there are no baryons)");
    }
  }

  /// With one flavour, a card may use the off-diagonal codes for other things. They count if theory.nf is raised.
  std::vector<double> spectrum(bool vector) {
    std::vector<double> masses;
    for (int i = 1; i <= (config_.separate_flavours ? config_.nf : 2); ++i) {
      for (int j = 1; j <= (config_.separate_flavours ? i : 1); ++j) {
        const int code = meson_code(i, j, vector);
        const std::optional<double> mass = card_.mass(code);
        if (mass && *mass < limits::smallest_scale)
          refuse(fmt::format("{}:m0", code), "is 0, but a meson needs a mass: set it");
        if (!mass && i <= config_.nf) {
          card_.notes().warn(
              fmt::format("{}:m0 is not set, so it is Pythia's default of {} GeV", code, default_meson_mass));
        }
        if (card_.mass_property(code, "mWidth") > 0) {
          card_.notes().depart(fmt::format("not carried over: {}:mWidth (each meson has one mass)", code));
        }
        if (mass || i <= config_.nf) masses.push_back(mass.value_or(default_meson_mass));
      }
    }
    return masses;
  }

  /// One value for each flavour, or none.
  std::vector<double> by_flavour(const std::string& key, double highest) {
    std::vector<double> values = card_.numbers(key, 0, highest);
    if (!values.empty() && std::ssize(values) < config_.nf) {
      refuse(key, fmt::format("has {} values for {} flavours: give one for each", values.size(), config_.nf));
    }
    if (!values.empty()) values.resize(config_.nf);
    return values;
  }

  std::optional<double> number(const std::string& key, double lowest, double highest) {
    check_limits(card_, key, lowest, highest);
    return card_.number(key, 0, 100);
  }

  static std::string if_set(std::string_view key, std::optional<double> value) {
    return value ? setting(key, fmt::format("{:.15g}", *value)) : "";
  }

  std::string flavours_and_spins() {
    const auto vector = card_.number("HiddenValley:probVector", 0, 1);
    const auto eta = card_.number("HiddenValley:probKeepEta1", 0, 1);
    const std::vector<double> weights = by_flavour("HiddenValley:probFlav", 1e6);
    config_.vector_probability = vector.value_or(config_.vector_probability);
    config_.eta_probability = eta.value_or(config_.eta_probability);
    if (!weights.empty()) config_.flavour_weights = weights;
    return if_set("vector_probability", vector) + if_set("eta_probability", eta) +
           (weights.empty() ? "" : setting("flavour_weights", weights));
  }

  [[nodiscard]] StringModel checked_model() const {
    try {
      return StringModel(config_);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: its mesons cannot be made: {}: {}", card_.source(), error.key(), error.what()));
    }
  }

  /// Only what differs from the tune is written, so that the rest follows a change of the masses or of the tune.
  static std::string if_differs(std::string_view key, double value, double of_tune) {
    return std::abs(value - of_tune) > 1e-12 * of_tune ? if_set(key, value) : "";
  }

  [[nodiscard]] static std::string string_lines(const StringModel& tune, const TuneValues& card,
                                                const std::vector<double>& r) {
    const bool same_r = std::all_of(r.begin(), r.end(), [&](double value) { return value == tune.r.front(); });
    return if_differs("a", card.a, tune.a) + if_differs("b", card.b, tune.b) + (same_r ? "" : setting("r", r)) +
           if_differs("sigma", card.sigma, tune.sigma) + if_differs("stop_mass", card.stop_mass, tune.stop_mass);
  }

  /// Pythia 8.312 takes its units from the first flavour, where the tune takes the lightest.
  std::string older_string(const StringModel& tune) {
    const double mass = config_.constituent_masses.front();
    const double slope = number("HiddenValley:bmqv2", 0.2, 2).value_or(constituent_tune.b);
    if (slope == 0) refuse("HiddenValley:bmqv2", "is 0, so the fragmentation function has no integral: raise it");
    const TuneValues card{number("HiddenValley:aLund", 0, 2).value_or(constituent_tune.a), slope / (mass * mass),
                          number("HiddenValley:rFactqv", 0, 2).value_or(constituent_tune.r),
                          mass * number("HiddenValley:sigmamqv", 0, 100).value_or(constituent_tune.sigma),
                          constituent_tune.stop_mass * config_.pion_masses.front()};
    return setting("tune", "constituent", "As Pythia 8.312 reads the card; from 8.313 it is scaled_qcd") +
           string_lines(tune, card, {card.r * std::pow(mass / tune.mass, 2)});
  }

  /// No default is assumed for these keys.
  double required(const std::string& key, double lowest) {
    if (const auto value = card_.number(key, lowest, limits::largest_scale)) return *value;
    refuse(key, fmt::format("is needed by this HiddenValley:setabsigma: give it with --set '{} = VALUE'", key));
  }

  std::string newer_string(const StringModel& tune) {
    const double rho = config_.separate_flavours ? tune.mesons.lightest_rho() : config_.rho_masses.front();
    const std::int64_t mode = card_.integer("HiddenValley:setabsigma", 0, 2).value_or(0);
    TuneValues card{};
    card.stop_mass =
        rho / qcd_rho_mass * card_.number("StringFragmentation:stopMass", 0, 100).value_or(qcd_tune.stop_mass);
    if (mode == 2) {
      card.a = required("HiddenValley:aLund", 0);
      card.b = required("HiddenValley:bLund", limits::smallest_scale);
      card.sigma = required("HiddenValley:sigmaLund", 0);
    } else {
      double unit = rho / qcd_rho_mass;
      if (mode == 1) {
        unit = required("HiddenValley:LambdaNPHV", limits::smallest_scale);
        unit /= required("HiddenValley:LambdaNPQCD", limits::smallest_scale);
      }
      card.a = card_.number("StringZ:aLund", 0, 100).value_or(qcd_tune.a);
      card.b = card_.number("StringZ:bLund", 1e-6, 100).value_or(qcd_tune.b) / (unit * unit);
      card.sigma = card_.number("StringPT:sigma", 0, 100).value_or(qcd_tune.sigma) * unit;
      if (card_.integer("Tune:ee", -1, 100).value_or(7) != 7) {
        card_.notes().depart("not carried over: Tune:ee (QCD's string, which is scaled, keeps its default values)");
      }
    }
    // Pythia's Bowler factor has the mass of each flavour, and ours that of the lightest.
    std::vector<double> r = by_flavour("HiddenValley:rFact", 100);
    for (std::size_t i = 0; i < r.size(); ++i) r[i] *= std::pow(config_.constituent_masses[i] / tune.mass, 2);
    return setting("tune", "scaled_qcd", "The card has keys of Pythia 8.313") + string_lines(tune, card, r);
  }

  PythiaCard& card_;
  HadronConfig config_;
};

}  // namespace

std::string hadrons_section(PythiaCard& card, const std::vector<double>& quark_masses) {
  return HadronImporter(card, quark_masses).section();
}

}  // namespace darkshower::detail
