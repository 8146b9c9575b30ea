// process.type pythia, which the program finds through the two functions at the end.
#include <fmt/format.h>

#include <functional>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/plan/collider.hpp"
#include "darkshower/pythia/card_survey.hpp"
#include "darkshower/pythia/collision_maker.hpp"
#include "darkshower/pythia/dark_sector.hpp"
#include "darkshower/pythia/printout.hpp"
#include "darkshower/pythia/sharing_rules.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// The hard processes of a run.
struct Sample {
  std::uint64_t events = default_events;
  /// These are of a Les Houches file, as far as the run reads it.
  std::string checksum = {};
  fs::file_time_type written_at = {};
  bool lists_mesons = false;
};

/// What the theory does to the collisions.
struct Influence {
  /// Whether they can feel its meson masses and decays.
  bool through_mesons;
  std::string changes;
};

Sample sample_in(const fs::path& path, const std::string& opening, std::optional<std::uint64_t> wanted) {
  Sample sample{0, text::checksum(opening), fs::last_write_time(path)};
  try {
    LheFile file(path);
    for (std::string block; sample.events != wanted && file.next_event(block); ++sample.events) {
      sample.checksum = text::checksum(sample.checksum + block);
      sample.lists_mesons = sample.lists_mesons || lists_mesons(block);
    }
  } catch (const InputError& error) {
    throw InputError("process.card", fmt::format("Beams:LHEF: {}", error.what()));
  }
  if (!wanted || wanted == sample.events) return sample;
  throw InputError("run.events",
                   fmt::format("{} events are asked for, but {} has {}: lower it, or remove it to take all", *wanted,
                               path.string(), sample.events));
}

void warn_of_other_colours(Pythia8::Settings& flags, int colours, std::vector<std::string>& warnings) {
  const int of_card = flags.mode("HiddenValley:Ngauge");
  for (const auto& [key, process] : flags.getFlagMap("HiddenValley:")) {
    if (of_card == colours || !process.valNow || !(key.ends_with("bar") || key.ends_with(":all"))) continue;
    warnings.push_back(
        fmt::format("theory.nc is {}, but the cross section of the pairs is that of the card's "
                    "HiddenValley:Ngauge, {}: set that too, in process.lines",
                    colours, of_card));
    return;
  }
}

class CardProcess final : public Process {
 public:
  CardProcess(std::shared_ptr<const CardSurvey> survey, Sample sample, DarkStage stage, Influence influence,
              const Settings& settings, std::vector<std::string> warnings)
      : survey_(std::move(survey)),
        sample_(std::move(sample)),
        stage_(std::make_shared<const DarkStage>(std::move(stage))),
        influence_(std::move(influence)),
        names_file_(settings.is_given("process.lines.beams:lhef")),
        warnings_(std::move(warnings)) {}

  [[nodiscard]] std::uint64_t events() const override { return sample_.events; }
  [[nodiscard]] double hard_scale() const override { return survey_->energy / 2; }
  [[nodiscard]] std::vector<std::string> warnings() const override { return warnings_; }
  [[nodiscard]] InputFiles input_files() const override { return survey_->files; }

  [[nodiscard]] std::optional<CollisionKind> collision_kind() const override {
    // Generous, since what does not fit is made again by every run.
    const double bytes = survey_->has_underlying_event ? 40e3 : 20e3;
    constexpr double growth_with_history = 6;
    const std::string key = to_text(Json::array({survey_->checksums, influence_.changes}));
    return CollisionKind{key, bytes, growth_with_history * bytes, survey_->against_sharing};
  }

  [[nodiscard]] EventSource source(const Showering& showering, std::uint64_t skipped,
                                   std::uint64_t count) const override {
    const auto new_maker = [survey = survey_, stage = stage_, has_mesons = influence_.through_mesons, showering] {
      const auto maker = std::make_shared<CollisionMaker>(survey, *stage, has_mesons, showering);
      return EventMaker(std::bind_front(&CollisionMaker::make, maker));
    };
    const bool reads_file = !survey_->les_houches_file.empty() && count > 0;
    return {skipped + 1, count,
            reads_file ? les_houches_records(survey_->les_houches_file, sample_.written_at, skipped) : nullptr,
            new_maker};
  }

  void describe(ResultHead& head) const override {
    head.inputs.insert(survey_->checksums.begin(), survey_->checksums.end());
    if (!sample_.checksum.empty()) head.inputs.emplace("process.file", sample_.checksum);
    if (names_file_) head.inputs.emplace("process.lines.beams:lhef", sample_.checksum);
  }

  void describe(HepmcConfig& config) const override {
    config.weight_names = survey_->weight_names;
    config.collisions = true;
  }

  [[nodiscard]] std::string lhe_opening(std::vector<std::string>& /*warnings*/) const override {
    throw InputError("process.type",
                     "pythia makes whole events, and --lhe is for mesons that Pythia has yet to decay: use --hepmc");
  }

 private:
  std::shared_ptr<const CardSurvey> survey_;
  Sample sample_;
  std::shared_ptr<const DarkStage> stage_;
  Influence influence_;
  bool names_file_;
  std::vector<std::string> warnings_;
};

class CardCollider final : public Collider {
 public:
  CardCollider(const UserCards& cards, const Settings& settings) {
    SteeredPythia pythia(cards);
    survey_ = std::make_shared<const CardSurvey>(cards, pythia, settings);
    flags_ = pythia.pythia().settings;
    particles_ = pythia.pythia().particleData;
  }

  [[nodiscard]] Settings completed(const Settings& settings, std::vector<std::string>& warnings) const override {
    warnings.insert(warnings.end(), survey_->warnings.begin(), survey_->warnings.end());
    if (survey_->number_of_events && !settings.is_given("run.events")) {
      warnings.push_back(
          fmt::format("the card's Main:numberOfEvents, {}, is not used: set run.events, or pass --events",
                      *survey_->number_of_events));
    }
    const std::vector<fs::path>& cards = survey_->cards.files();
    const std::string source =
        cards.size() == 1 && settings.keys_given("process.lines").empty() ? cards.front().string() : card_source;
    return with_dark_sector(settings, survey_->dark_sector, survey_->own, source, warnings);
  }

  [[nodiscard]] std::shared_ptr<const Process> process(const Settings& settings) const override {
    // The plan has given those of the theory.
    std::vector<std::string> of_theory;
    DarkStage stage(settings, survey_->energy, survey_->spin_states, of_theory);
    std::vector<std::string> warnings;
    const Printout printout;
    Pythia8::Pythia copy(flags_, particles_, false);
    Takeover rehearsal(copy.settings, copy.particleData);
    rehearsal.check_decays(copy.particleData, survey_->dark_sector, stage, warnings);
    rehearsal.apply(survey_->dark_sector, stage, warnings);
    warn_of_other_colours(copy.settings, stage.shower().theory.nc, warnings);
    Sample sample = sample_of(settings.find<std::uint64_t>("run.events"));
    const bool has_mesons = sample.lists_mesons || decays_to_mesons(particles_);
    Influence influence{has_mesons, changes_to_collision(copy.particleData, stage, has_mesons)};
    return std::make_shared<CardProcess>(survey_, std::move(sample), std::move(stage), std::move(influence), settings,
                                         std::move(warnings));
  }

 private:
  Sample sample_of(std::optional<std::uint64_t> wanted) const {
    if (survey_->les_houches_file.empty()) return {wanted.value_or(default_events)};
    if (!samples_.contains(wanted))
      samples_[wanted] = sample_in(survey_->les_houches_file, survey_->les_houches_opening, wanted);
    return samples_[wanted];
  }

  std::shared_ptr<const CardSurvey> survey_;
  /// The user's, with any spectrum file. They point to a Pythia that is gone, and serve only to make another.
  mutable Pythia8::Settings flags_;
  mutable Pythia8::ParticleData particles_;
  /// By run.events.
  mutable std::map<std::optional<std::uint64_t>, Sample> samples_;
};

}  // namespace
}  // namespace darkshower::detail

const char* darkshower_build_signature() {
  static const std::string signature = darkshower::detail::build_signature();
  return signature.c_str();
}

darkshower::detail::Collider* darkshower_new_collider(const darkshower::Settings& settings) {
  return new darkshower::detail::CardCollider(darkshower::detail::UserCards(settings), settings);
}
