#include "darkshower/formats/pythia/pythia_import.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/coupling/approximations.hpp"
#include "darkshower/coupling/bisection.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/card_hadrons.hpp"
#include "darkshower/formats/pythia/card_singlet.hpp"
#include "darkshower/formats/pythia/card_spectrum.hpp"
#include "darkshower/formats/pythia/card_spelling.hpp"
#include "darkshower/formats/pythia/repeated_keys.hpp"
#include "darkshower/formats/pythia/run_file_lines.hpp"

namespace darkshower {
namespace {

/// Pythia 8.312's.
namespace defaults {
constexpr int colours = 3;
constexpr int flavours = 1;
constexpr double alpha = 0.1;
constexpr double alpha_scale = 91.188;
constexpr double lambda = 0.4;
constexpr double cutoff = 0.44;
constexpr double qcd_cutoff = 0.5;
constexpr double quark_mass = 5;
}  // namespace defaults

using detail::setting;

/// In a program, {} is a computed value, and in a card an empty list.
bool has_plugin(const PythiaCard::Line& line) {
  const std::string values = detail::plain_values(line);
  return values != "void" && (values != "{}" || line.origin == PythiaCard::Origin::program);
}

class Importer {
 public:
  explicit Importer(PythiaCard card) : card_(std::move(card)) {}

  ImportedCard run(bool hadrons) {
    check_card();
    detail::read_spectrum(card_);
    for (const auto& [key, by_default] : {std::pair{"HiddenValley:FSR", false},
                                          {"PartonLevel:FSR", true},
                                          {"PartonLevel:FSRinResonances", true},
                                          {"PartonLevel:all", true}}) {
      if (card_.flag(key).value_or(by_default)) continue;
      notes_.depart(
          fmt::format("{} is off, so Pythia runs no dark shower; this file is the shower that it would run", key));
    }
    std::string body = dark_sector({.hadrons = hadrons}).run_file;
    body += process();
    body += run_section();
    list_leftovers();
    detail::note_repeated_keys(card_);
    const std::string name = text::quoted(std::filesystem::path(card_.source()).filename().string());
    std::string head =
        notes_.faithful && notes_.certain
            ? fmt::format("# The Hidden Valley shower of {}, as Pythia {} runs it.\n", name, notes_.release)
            : fmt::format("# The Hidden Valley shower that {} asks for. Pythia {} differ: see the warnings.\n", name,
                          notes_.faithful ? "may" : "would");
    head += hadrons ? "# It ends in dark mesons. Their production and decays are not part of it.\n"
                    : "# Production, hadronisation and decays are not part of it.\n";
    for (const std::string& warning : notes_.warnings) head += fmt::format("# Warning: {}\n", warning);
    for (const std::string& remark : notes_.remarks) head += fmt::format("# Note: {}\n", remark);
    return {head + '\n' + body, notes_.warnings};
  }

  ImportedCard dark_sector(detail::SectorParts parts) {
    std::string body = theory();
    if (parts.shower) {
      body += coupling();
      body += shower();
    }
    if (parts.hadrons) body += detail::hadrons_section(card_, masses_);
    return {body, notes_.warnings};
  }

 private:
  void warn(const std::string& message) { notes_.warn(message); }

  void check_card() {
    const auto& lines = card_.lines();
    const auto is_setting = [](const PythiaCard::Line& line) { return line.key.find(':') != std::string::npos; };
    detail::check_spelling(card_);
    if (std::any_of(lines.begin(), lines.end(), detail::is_of_dark_sector)) return;
    if (!notes_.dark_subruns.empty()) {
      throw InputError(fmt::format("{}: its dark sector is in a subrun that is not read: pick it with --subrun {}",
                                   card_.source(), fmt::join(notes_.dark_subruns, ", or --subrun ")));
    }
    // A warning may tell where the missing lines are.
    const std::string hint = notes_.warnings.empty() ? "" : fmt::format(". Note that {}", notes_.warnings.front());
    throw InputError(
        card_.source() +
        (std::any_of(lines.begin(), lines.end(), is_setting)
             ? ": has no dark sector (no line sets HiddenValley or one of its particles): import the card that does"
             : ": is not a Pythia card (it has no line like HiddenValley:nFlav = 2)") +
        hint);
  }

  std::optional<double> scale(const std::string& key) {
    return card_.number(key, limits::smallest_scale, limits::largest_scale);
  }

  std::string theory() {
    if (card_.integer("HiddenValley:Ngauge", 1, limits::colours) == 1) {
      throw InputError(card_.source() + ": HiddenValley:Ngauge: 1 is a U(1) theory, and darkshower showers SU(N)");
    }
    nc_ = static_cast<int>(card_.integer("HiddenValley:Ngauge", 2, limits::colours).value_or(defaults::colours));
    nf_ = static_cast<int>(card_.integer("HiddenValley:nFlav", 1, limits::flavours).value_or(defaults::flavours));
    detail::check_limits(card_, "HiddenValley:nFlav", 1, detail::most_card_flavours);

    if (card_.integer("HiddenValley:spinFv", 0, 2) == 1) {
      notes_.depart("with HiddenValley:spinFv = 1, Pythia's dark quarks have spin 0 or 1, while these have spin 1/2");
    }

    const auto first = card_.mass(codes::dark_quark_offset + 1);
    masses_.assign(nf_, first.value_or(defaults::quark_mass));
    const bool separate = card_.flag("HiddenValley:separateFlav").value_or(false);
    for (int flavour = 2; flavour <= std::min(nf_, detail::most_card_flavours); ++flavour) {
      const auto own = card_.mass(codes::dark_quark_offset + flavour);
      if (separate) masses_[flavour - 1] = own.value_or(defaults::quark_mass);
      if (!separate && own && *own != masses_.front()) {
        warn(fmt::format("not carried over: {}:m0 (without separateFlav, all flavours take the first one's mass)",
                         codes::dark_quark_offset + flavour));
      }
    }
    return "theory:\n" + setting("nc", nc_) + setting("nf", nf_, "Beyond Pythia: any number") +
           setting("quark_mass", masses_, first ? "" : "Pythia's default");
  }

  /// Pythia turns alpha at a scale into the Lambda of the formula in use.
  [[nodiscard]] double lambda_from(double alpha, double mu, bool two_loops) const {
    const BetaFunction beta(nc_, nf_);
    const auto too_strong = [&](double log) {
      return approximations::pdg(two_loop_running.from_lambda(beta, 0, false), log) > alpha;
    };
    const double log = two_loops ? last_true(too_strong, 1e-3, 1e3 / (beta.beta0 * alpha)) : 1 / (beta.beta0 * alpha);
    return mu * std::exp(-log / 2);
  }

  std::string coupling() {
    order_ = card_.integer("HiddenValley:alphaOrder", 0, 3).value_or(0);
    const auto alpha = card_.number("HiddenValley:alphaFSR", 1e-9, 1000);
    const auto given_lambda = scale("HiddenValley:Lambda");
    const auto set_lambda = card_.flag("HiddenValley:setLambda");
    const double alpha_scale = scale("HiddenValley:alphaFSRrefScale").value_or(defaults::alpha_scale);
    const std::string thresholds = setting("thresholds", "false", "Beyond Pythia: true decouples quarks at their mass");
    if (order_ == 0) {
      if (given_lambda) {
        warn(
            "HiddenValley:alphaOrder is 0 or absent, so Pythia runs a fixed coupling and ignores Lambda; so does this");
      }
      return "coupling:\n" + setting("backend", "fixed", "Beyond Pythia: exact, with lambda in place of alpha") +
             setting("alpha", alpha.value_or(defaults::alpha)) + thresholds;
    }
    if (order_ == 3) {
      notes_.depart(
          "not carried over: HiddenValley:alphaOrder = 3 (pdg is used, since no backend has Pythia's three-loop "
          "formula; three_loop is the exact solution)");
    }
    if (given_lambda && !set_lambda) {
      notes_.depart(
          "HiddenValley:Lambda is set without setLambda = on: it is taken, as older Pythia did, but 8.309 and later "
          "ignore it");
    }
    detail::check_limits(card_, "HiddenValley:Lambda", 0.01, limits::largest_scale);
    const bool by_lambda = set_lambda.value_or(given_lambda.has_value());
    if (by_lambda && alpha) warn("not carried over: HiddenValley:alphaFSR (Lambda sets the running coupling)");
    if (!by_lambda && given_lambda) warn("not carried over: HiddenValley:Lambda (setLambda is off)");
    if (!by_lambda && BetaFunction(nc_, nf_).beta0 <= 0) {
      throw InputError(card_.source() + ": HiddenValley:nFlav: Pythia's running needs an asymptotically free theory");
    }
    lambda_ = by_lambda ? given_lambda.value_or(defaults::lambda)
                        : lambda_from(alpha.value_or(defaults::alpha), alpha_scale, order_ > 1);
    const std::string origin = fmt::format("From alpha = {} at {} GeV", alpha.value_or(defaults::alpha), alpha_scale);
    return "coupling:\n" +
           setting("backend", order_ == 1 ? "one_loop" : "pdg", "Beyond Pythia: exact, the two-loop solution") +
           setting("lambda", lambda_, by_lambda ? "" : origin) + thresholds;
  }

  std::string shower() {
    double cutoff = scale("HiddenValley:pTminFSR").value_or(defaults::cutoff);
    detail::check_limits(card_, "HiddenValley:pTminFSR", 0.1, limits::largest_scale);
    const double margin = order_ > 1 ? 1.6 : 1.1;
    if (cutoff < margin * lambda_ * (1 - 1e-12)) {
      warn(fmt::format("Pythia raises HiddenValley:pTminFSR from {} to {} x Lambda; so does this", cutoff, margin));
      cutoff = margin * lambda_;
    }
    if (cutoff < scale("TimeShower:pTmin").value_or(defaults::qcd_cutoff)) {
      notes_.depart(
          "Pythia drops dark gluons under its QCD cutoff, TimeShower:pTmin; this shower goes on to the dark cutoff");
    }
    const bool matrix_element = card_.flag("TimeShower:MEcorrections").value_or(true);
    const bool later_corrections = card_.flag("TimeShower:MEafterFirst").value_or(true) && matrix_element;
    return "shower:\n" + setting("cutoff", fmt::format("{:.15g}", cutoff)) +
           setting("gluon_splitting", "false", "Beyond Pythia: true adds dark g -> q qbar") +
           setting("matrix_element", matrix_element ? "true" : "false",
                   later_corrections ? "For the first branching; Pythia corrects later ones too" : "") +
           setting("mass_effects", "true", "Pythia's scheme differs, by a few per cent for heavy quarks");
  }

  std::string process() {
    const detail::CardSinglet singlet = detail::singlet_of(card_, masses_);
    const std::string type = "process:\n" + setting("type", singlet.gluons ? "gg" : "qq");
    const std::string spin = singlet.scalar && !singlet.gluons ? setting("spin", 0, "The singlet is a scalar") : "";
    const std::string flavour = singlet.flavour ? setting("flavour", *singlet.flavour, "The card makes no other") : "";
    if (singlet.energy) return type + setting("energy", *singlet.energy, singlet.origin) + spin + flavour;
    warn(
        "the card makes no singlet that decays to a dark pair: process.energy is for you to set, or use process.type "
        "lhe");
    return type + "  # energy: 1000            # Set this: the mass of the singlet, in GeV\n";
  }

  /// These do not touch the shower, and programs often compute them.
  std::string run_section() {
    std::string body;
    const auto read = [&](const char* key, const char* only_if, const char* option) -> std::optional<std::int64_t> {
      try {
        if (only_if == nullptr || card_.flag(only_if) == true)
          return card_.integer(key, -1'000'000'000, 1'000'000'000'000);
      } catch (const InputError& error) {
        warn(fmt::format("not carried over: {}, or give generate {}", error.what(), option));
      }
      return std::nullopt;
    };
    const std::int64_t events = read("Main:numberOfEvents", nullptr, "--events").value_or(0);
    const std::int64_t seed = read("Random:seed", "Random:setSeed", "--seed").value_or(-1);
    if (events > 0) body += setting("events", std::to_string(events));
    if (seed > 0) body += setting("seed", std::to_string(seed));
    if (seed == 0) {
      warn(
          "not carried over: Random:seed = 0 (Pythia takes a seed from the clock, while every run of this file has the "
          "same events): give each job its own --seed");
    }
    return body.empty() ? "" : "run:\n" + body;
  }

  void list_leftovers() {
    std::vector<std::string> shower;
    std::vector<std::string> other;
    for (const PythiaCard::Line& line : card_.unused()) {
      const std::string key = text::lowercase(line.key);
      const std::string shown = text::quoted(line.key + " = " + (line.values.empty() ? "" : line.values.front()));
      if (key.starts_with("timeshower:") || key.starts_with("partonshowers:") || key.starts_with("vincia:") ||
          key.starts_with("dire") || key.starts_with("partonlevel:fsr") || key == "4900021:m0") {
        shower.push_back(shown);
      } else if (key == "init:plugins" && has_plugin(line)) {
        notes_.doubt(line.place +
                     ": Init:plugins is not read, and a plugin may change the shower or its settings: "
                     "if these do not, say so with --set 'Init:plugins = void'");
      } else if (key.starts_with("hiddenvalley:")) {
        other.push_back(shown);
      }
    }
    if (!shower.empty()) {
      notes_.depart(fmt::format("shower settings not carried over: {}", fmt::join(shower, ", ")));
    }
    if (!other.empty()) warn(fmt::format("other Hidden Valley settings not carried over: {}", fmt::join(other, ", ")));
  }

  PythiaCard card_;
  detail::ImportNotes& notes_ = card_.notes();
  int nc_ = 0;
  int nf_ = 0;
  std::vector<double> masses_;
  std::int64_t order_ = 0;
  double lambda_ = 0;
};

}  // namespace

ImportedCard import_pythia(PythiaCard card) {
  return Importer(std::move(card)).run(false);
}

ImportedCard detail::import_dark_sector(PythiaCard card, SectorParts parts) {
  return Importer(std::move(card)).dark_sector(parts);
}

ImportedCard import_pythia_with_hadrons(PythiaCard card) {
  return Importer(std::move(card)).run(true);
}

}  // namespace darkshower
