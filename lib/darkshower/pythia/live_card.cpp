#include "darkshower/pythia/live_card.hpp"

#include <Pythia8/BeamSetup.h>
#include <Pythia8/SLHAinterface.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "darkshower/event/hadron.hpp"
#include "darkshower/event/particle_codes.hpp"

namespace darkshower::detail {
namespace {

using Lines = std::vector<PythiaCard::Line>;

void add_line(Lines& lines, const std::string& key, const std::string& value) {
  // Whatever Pythia holds is inside its limits, or was forced.
  lines.push_back({.number = 0, .key = key, .values = {value}, .place = card_source, .forced = true});
}

std::string setting_text(bool value) {
  return value ? "on" : "off";
}

std::string setting_text(const std::vector<double>& values) {
  return fmt::format("{{{}}}", fmt::join(values, ","));
}

std::string setting_text(auto number) {
  return fmt::format("{}", number);
}

/// The importer knows the defaults, and warns of some settings only if they were changed.
void add_settings(Lines& lines, const auto& settings, bool also_defaults) {
  for (const auto& entry : settings) {
    const auto& setting = entry.second;
    if (also_defaults || setting.valNow != setting.valDefault)
      add_line(lines, setting.name, setting_text(setting.valNow));
  }
}

Lines setting_lines(Pythia8::Settings& settings) {
  Lines lines;
  // From 8.313 the defaults are others, and the string may be QCD's, scaled.
  const bool newer = settings.isMode("HiddenValley:setabsigma");
  for (const char* group : {"HiddenValley:", "TimeShower:MEcorrections", "TimeShower:pTmin",
                            "StringZ:", "StringPT:sigma", "StringFragmentation:stopMass"}) {
    add_settings(lines, settings.getFlagMap(group), newer);
    add_settings(lines, settings.getModeMap(group), newer);
    add_settings(lines, settings.getParmMap(group), newer);
    add_settings(lines, settings.getPVecMap(group), newer);
  }
  std::erase_if(lines, [](const auto& line) { return is_among(line.key, "HiddenValley:FSR HiddenValley:fragment"); });
  add_line(lines, "HiddenValley:fragment", "on");
  // Without this line the importer takes a card for an older Pythia's, which used Lambda unasked.
  add_line(lines, "HiddenValley:setLambda", setting_text(settings.flag("HiddenValley:setLambda")));
  return lines;
}

}  // namespace

bool LiveCard::says_the_same_as(const LiveCard& other) const {
  const auto same = [](const auto& a, const auto& b) { return a.key == b.key && a.values == b.values; };
  return std::equal(lines.begin(), lines.end(), other.lines.begin(), other.lines.end(), same);
}

LiveCard read_live_card(Pythia8::Settings& settings, Pythia8::ParticleData& particles,
                        const std::map<int, double>& masses) {
  LiveCard card{setting_lines(settings),
                {},
                settings.flag("HiddenValley:FSR"),
                settings.flag("HiddenValley:fragment"),
                settings.mode("TimeShower:pTmaxMatch") != 2};
  const auto add_particle = [&](int code) {
    const auto given = masses.find(code);
    card.masses[code] = given != masses.end() ? given->second : particles.m0(code);
    add_line(card.lines, fmt::format("{}:m0", code), setting_text(card.masses[code]));
    if (particles.mWidth(code) > 0)
      add_line(card.lines, fmt::format("{}:mWidth", code), setting_text(particles.mWidth(code)));
  };
  const bool separate = settings.flag("HiddenValley:separateFlav");
  for (int i = 1; i <= most_card_flavours; ++i) {
    if (separate || i == 1) add_particle(codes::dark_quark_offset + i);
    for (int j = 1; j <= i; ++j) {
      for (const bool vector : {false, true}) add_particle(meson_code(i, j, vector));
    }
  }
  return card;
}

void check_levels(Pythia8::Settings& settings, std::vector<std::string>& warnings) {
  for (const char* key : {"ProcessLevel:all", "PartonLevel:all"}) {
    if (settings.flag(key)) continue;
    throw InputError(
        fmt::format("{}: is off, so Pythia would never call the dark shower: switch it on, or remove darkshower", key));
  }
  if (settings.mode("PartonShowers:model") != 1) {
    throw InputError(
        "PartonShowers:model: only Pythia's simple shower is supported (Vincia switches Pythia's own dark strings on "
        "again, and neither it nor Dire has a dark shower to check ours against): set it to 1");
  }
  for (const char* key :
       {"PartonLevel:FSR", "PartonLevel:FSRinProcess", "PartonLevel:FSRinResonances", "HadronLevel:all"}) {
    if (!settings.flag(key)) warnings.push_back(fmt::format("{} is off, but darkshower runs all the same", key));
  }
}

std::map<int, int> spin_states_in(Pythia8::ParticleData& particles) {
  std::map<int, int> states;
  for (const auto& [code, entry] : particles) {
    if (entry && entry->spinType() > 0) states[code] = entry->spinType();
  }
  return states;
}

void read_spectrum_ahead(const Pythia8::Info& info, Pythia8::ParticleData& copy) {
  // All that the reader writes to is a copy too, so that Pythia later finds it as it was.
  struct Copies {
    Pythia8::Info info;
    Pythia8::Settings settings;
    Pythia8::Logger logger;
    Pythia8::CoupSM couplings;
    Pythia8::CoupSUSY susy_couplings;
    Pythia8::SLHAinterface reader;
  };
  const auto own = std::make_unique<Copies>();
  own->settings = *info.settingsPtr;
  own->settings.mode("SLHA:verbose", 0);
  own->logger.setVerbosity(0);
  own->couplings.init(own->settings, info.rndmPtr);
  own->info.setPtrs(&own->settings, &copy, &own->logger, info.rndmPtr, nullptr, &own->couplings, &own->susy_couplings,
                    nullptr, nullptr, nullptr, nullptr, nullptr);
  own->info.setHeader("slha", info.header("slha"));
  copy.initPtrs(&own->info);
  std::stringstream typed;
  for (const std::string& line : info.particleDataPtr->getReadHistory()) typed << line << '\n';
  bool has_couplings = false;
  own->reader.setPtr(&own->info);
  own->reader.init(has_couplings, typed);
}

double collision_energy(const Pythia8::Info& info) {
  const Pythia8::BeamSetup& beams = *info.beamSetupPtr;
  Pythia8::Settings& settings = *info.settingsPtr;
  const auto beam = [&](const char* side, int code, double energy, double direction) {
    const double mass = info.particleDataPtr->m0(code);
    const auto given = [&](const char* name) { return settings.parm(fmt::format("Beams:{}{}", name, side)); };
    if (beams.frameType == 3) return FourVector::on_shell({given("px"), given("py"), given("pz")}, mass);
    return FourVector::on_shell({0, 0, direction * std::sqrt(std::max(0.0, energy * energy - mass * mass))}, mass);
  };
  const double energy = beams.frameType == 1
                            ? beams.eCM
                            : (beam("A", beams.idA, beams.eA, 1) + beam("B", beams.idB, beams.eB, -1)).mass();
  return settings.flag("Beams:allowMomentumSpread") ? 1.2 * energy : energy;
}

}  // namespace darkshower::detail
