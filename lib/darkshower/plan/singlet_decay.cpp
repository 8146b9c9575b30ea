#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/plan/hadron_plan.hpp"
#include "darkshower/plan/process.hpp"
#include "darkshower/shower/generator.hpp"

namespace darkshower::detail {
namespace {

/// A singlet at rest, as e+e- make it.
class SingletDecay final : public Process {
 public:
  explicit SingletDecay(const ProcessSetup& setup)
      : config_(process_config(setup.settings)),
        events_(setup.settings.find<std::uint64_t>("run.events").value_or(default_events)) {
    if (const auto in_pb = setup.settings.find<double>("process.cross_section")) cross_section_ = {*in_pb, 0};
    if (setup.hadrons != nullptr) setup.hadrons->check_room(config_, setup.shower);
  }

  [[nodiscard]] std::uint64_t events() const override { return events_; }
  [[nodiscard]] double hard_scale() const override { return config_.energy / 2; }

  [[nodiscard]] EventSource source(const Showering& showering, std::uint64_t skipped,
                                   std::uint64_t count) const override {
    const Generator prototype(config_, showering.config, showering.coupling, showering.seed);
    const auto new_maker = [prototype]() -> EventMaker {
      return [generator = prototype](std::uint64_t number, const std::string&, Event& event) mutable {
        return generator.generate(number, event);
      };
    };
    return {skipped + 1, count, {}, new_maker};
  }

  void describe(ResultHead& head) const override { head.cross_section = cross_section_; }

  void describe(HepmcConfig& config) const override {
    config.beams = {{codes::electron, -codes::electron}, {hard_scale(), hard_scale()}};
    config.cross_section = cross_section_;
  }

  [[nodiscard]] std::string lhe_opening(std::vector<std::string>& warnings) const override {
    if (!cross_section_) warnings.emplace_back("process.cross_section is not set, so 1 pb stands in for it");
    return generated_lhe_opening(config_.energy, cross_section_);
  }

 private:
  ProcessConfig config_;
  std::uint64_t events_;
  std::optional<CrossSection> cross_section_;
};

}  // namespace

std::shared_ptr<const Process> singlet_decay(const ProcessSetup& setup) {
  return std::make_shared<SingletDecay>(setup);
}

}  // namespace darkshower::detail
