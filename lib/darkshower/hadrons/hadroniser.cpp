#include "darkshower/hadrons/hadroniser.hpp"

#include <cassert>

#include "darkshower/hadrons/fragmenter.hpp"
#include "darkshower/hadrons/light_singlet.hpp"
#include "darkshower/hadrons/light_strings.hpp"
#include "darkshower/hadrons/two_body.hpp"

namespace darkshower {

struct Hadroniser::Stages {
  Stages(const HadronConfig& config, const detail::StringModel& model)
      : nf(config.nf),
        collapses(config.collapse_light_singlets),
        mesons(model.mesons),
        light(model),
        fragmenter(model) {}

  void add_singlet(Event& event, int singlet, int first_parton, int parton_count, RandomStream& random) {
    assert(first_parton >= 0 && first_parton + parton_count <= std::ssize(event.partons));
    strings.load(std::span(event.partons).subspan(first_parton, parton_count), nf);
    light.settle(strings, random);
    const auto first_string = static_cast<int>(event.strings.size());
    for (int i = 0; i < strings.size(); ++i) {
      ColourString record{.singlet = singlet,
                          .first_parton = static_cast<int>(event.string_partons.size()),
                          .parton_count = strings[i].count,
                          .first_hadron = static_cast<int>(event.hadrons.size()),
                          .recoiler = light[i].meson ? first_string + light[i].recoiler : -1,
                          .joins = strings[i].joins};
      for (const int parton : strings.partons_of(strings[i])) event.string_partons.push_back(first_parton + parton);
      add_hadrons(strings[i], light[i], event.hadrons, record, random);
      record.hadron_count = static_cast<int>(event.hadrons.size()) - record.first_hadron;
      event.strings.push_back(record);
    }
  }

  void add_hadrons(const detail::OpenString& string, const detail::LightStrings::Body& body,
                   std::vector<Hadron>& hadrons, ColourString& record, RandomStream& random) {
    if (body.meson) {
      hadrons.push_back(*body.meson);
      hadrons.back().momentum = body.momentum.momentum();
      record.outcome = ColourString::Outcome::light_string;
      record.forced = body.forced;
      return;
    }
    fragmenter.fragment(string, strings.legs_of(string), random, hadrons, record);
    if (body.moved)
      detail::boost_between(string.momentum, body.momentum, std::span(hadrons).subspan(record.first_hadron));
  }

  int nf;
  bool collapses;
  detail::MesonTable mesons;
  detail::StringList strings;
  detail::LightStrings light;
  detail::Fragmenter fragmenter;
};

Hadroniser::Hadroniser(const HadronConfig& config)
    : stages_(std::make_unique<Stages>(config, detail::StringModel(config))) {}

Hadroniser::Hadroniser(const Hadroniser& other) : stages_(std::make_unique<Stages>(*other.stages_)) {}
Hadroniser::Hadroniser(Hadroniser&& other) noexcept = default;
Hadroniser& Hadroniser::operator=(const Hadroniser& other) {
  return *this = Hadroniser(other);
}
Hadroniser& Hadroniser::operator=(Hadroniser&& other) noexcept = default;
Hadroniser::~Hadroniser() = default;

void Hadroniser::hadronise(Event& event, RandomStream& random) {
  event.clear_hadrons();
  if (event.singlets.empty()) stages_->add_singlet(event, 0, 0, static_cast<int>(event.partons.size()), random);
  int index = 0;
  for (const Singlet& singlet : event.singlets) {
    if (stages_->collapses && detail::lack_of_room(stages_->mesons, singlet, event.momentum_of(singlet).mass())) {
      detail::collapse_singlet(stages_->mesons, index++, event, random);
    } else {
      stages_->add_singlet(event, index++, singlet.first_parton, singlet.parton_count, random);
    }
  }
  event.hadronised = true;
}

}  // namespace darkshower
