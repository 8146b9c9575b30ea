#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/ReaderAsciiHepMC2.h>
#include <HepMC3/Setup.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <sstream>
#include <tuple>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/hepmc_descent.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/formats/hepmc/nominal_weight.hpp"

namespace darkshower {
namespace {

using Words = std::vector<std::string_view>;

/// The library's readers take any text as a number, trust every count and index, and keep a stale unit. This passes on
/// only the lines that an analysis needs, and only if they are whole. Vertices are not needed, and the readers drop
/// the particles of one that has no incoming particle, so all particles are passed on without theirs.
class CheckedEvent {
 public:
  CheckedEvent(const std::string& text, int version) : version_(version) {
    for (const std::string_view line : text::split(text, '\n')) {
      words_ = text::words(line);
      line_ = line;
      if (!words_.empty() && check_line()) checked_ += fmt::format("{}\n", fmt::join(words_, " "));
    }
    // HepMC2 announces only outgoing particles.
    if (particles_ < announced_particles_ || vertices_ != announced_vertices_) {
      throw InputError("it is truncated or damaged (its particles and vertices are not all there)");
    }
    checked_ += version_ == 3 ? "HepMC::Asciiv3-END_EVENT_LISTING\n" : "HepMC::IO_GenEvent-END_EVENT_LISTING\n";
  }

  [[nodiscard]] const std::string& text() const { return checked_; }

  /// The rest is read here. These views are into the text that was checked.
  Words weights;
  std::optional<std::string_view> weight_names;
  /// Value and error, and in HepMC3 two counts and then those of each further weight.
  Words cross_sections;
  bool has_units = false;

 private:
  void require(bool holds) const {
    if (!holds) throw InputError(fmt::format("the line {} is damaged", text::quoted(line_)));
  }

  void require_numbers(std::size_t at_least) const {
    require(words_.size() > at_least && std::all_of(words_.begin() + 1, words_.end(), text::to_number));
  }

  /// The library reads a code or a status up to its first other character, and wraps a large one.
  void require_integers(std::initializer_list<std::size_t> indices) const {
    for (const std::size_t index : indices) {
      const std::string_view word = words_[index];
      std::ignore = count_at(word.substr(word.starts_with('-') ? 1 : 0), std::numeric_limits<int>::max());
    }
  }

  [[nodiscard]] std::int64_t count_at(std::string_view word, std::int64_t most) const {
    const std::int64_t value = text::to_integer(word).value_or(-1);
    require(word.find_first_not_of("0123456789") == std::string_view::npos && value >= 0 && value <= most);
    return value;
  }

  /// Requires a count at `index`, and as many words after it. Returns the index after those.
  [[nodiscard]] std::size_t skip_list(std::size_t index) const {
    require(index < words_.size());
    return index + 1 + count_at(words_[index], static_cast<std::int64_t>(words_.size() - index - 1));
  }

  bool check_line() {
    // The vertex of a string lists all its partons, but the library never sees it.
    require(words_[0].size() == 1 && (line_.size() < 200'000 || words_[0] == "V"));
    if (words_[0] == "U") {
      // The library would convert the particles that it has already read.
      require(particles_ == 0 && !std::exchange(has_units, true));
      require(words_.size() == 3 && (words_[1] == "GEV" || words_[1] == "MEV") &&
              (words_[2] == "MM" || words_[2] == "CM"));
      return true;
    }
    if (std::string_view(version_ == 3 ? "EWNATVP" : "ENCHFVP").find(words_[0]) == std::string_view::npos) {
      throw InputError(fmt::format("the line {} is of no kind that HepMC{} has", text::quoted(line_), version_));
    }
    if (words_[0] == "N") weight_names = text::trim(line_).substr(1);
    if (words_[0] == "C") cross_sections = {words_.begin() + 1, words_.end()};
    if (line_.starts_with("A 0 GenCrossSection ")) cross_sections = {words_.begin() + 3, words_.end()};
    return version_ == 3 ? check_version_3() : check_version_2();
  }

  bool check_version_3() {
    if (words_[0] == "E") {
      require(words_.size() >= 4 && checked_.empty());
      announced_particles_ = count_at(words_[3], limits::partons_per_event);
      words_ = {"E", "0", "0", words_[3]};
    } else if (words_[0] == "W") {
      weights = {words_.begin() + 1, words_.end()};
      return false;
    } else if (words_[0] == "P") {
      require_numbers(9);
      require_integers({3, 9});
      require(count_at(words_[1], announced_particles_) == ++particles_);
      words_[2] = "0";
    } else {
      return false;
    }
    return true;
  }

  bool check_version_2() {
    if (words_[0] == "E") {
      require(checked_.empty() && skip_list(skip_list(11)) == words_.size());
      weights = {words_.begin() + static_cast<std::ptrdiff_t>(skip_list(11)) + 1, words_.end()};
      announced_vertices_ = count_at(words_[8], limits::partons_per_event);
      words_ = {"E 0 0 0 0 0 0 0", announced_vertices_ > 0 ? "1" : "0", "0 0 0 0"};
    } else if (words_[0] == "V") {
      require(skip_list(9) == words_.size());
      announced_particles_ += count_at(words_[8], limits::partons_per_event);
      if (++vertices_ == 1) checked_ += "V -1 0 0 0 0 0 1 0 0\nP 0 0 0 0 0 0 0 4 0 0 -1 0\n";
      return false;
    } else if (words_[0] == "P") {
      require_numbers(12);
      require_integers({2, 8});
      require(vertices_ > 0);
      ++particles_;
      words_.resize(11);
      words_.insert(words_.end(), {"0", "0"});  // No end vertex, and no colour flow.
    } else {
      return false;
    }
    return true;
  }

  int version_;
  std::string_view line_;
  Words words_;
  std::string checked_;
  std::int64_t announced_particles_ = 0;
  std::int64_t particles_ = 0;
  std::int64_t announced_vertices_ = 0;
  std::int64_t vertices_ = 0;
};

/// Generators write 0 or -1 where they have none.
std::optional<CrossSection> cross_section_of(const Words& numbers, std::size_t weight) {
  const std::size_t first = weight > 0 && numbers.size() >= 2 * weight + 4 ? 2 * weight + 2 : 0;
  if (numbers.size() < 2) return std::nullopt;
  const double value = text::to_number(numbers[first]).value_or(0);
  if (value == 0 || value == -1) return std::nullopt;
  return CrossSection{value, std::max(0.0, text::to_number(numbers[first + 1]).value_or(0))};
}

FinalParticle final_particle(const HepMC3::GenParticle& particle) {
  const HepMC3::FourVector& k = particle.momentum();
  if (!(k.e() >= 0 && k.e() + k.length() < limits::largest_scale)) {
    throw InputError("a final particle's momentum is out of range");
  }
  return {particle.pid(), {{k.px(), k.py(), k.pz()}, k.e()}, particle.generated_mass()};
}

}  // namespace

ForeignEvent parse_hepmc_event(const std::string& text, const HepmcHeader& header) {
  // The library would print to standard output; its failures are reported here.
  [[maybe_unused]] static const bool quiet = [] {
    HepMC3::Setup::set_print_errors(false);
    HepMC3::Setup::set_print_warnings(false);
    HepMC3::Setup::set_debug_level(0);
    return true;
  }();
  const CheckedEvent checked(text, header.version);
  std::istringstream stream(checked.text());
  HepMC3::GenEvent record;
  const bool read = header.version == 3 ? HepMC3::ReaderAscii(stream).read_event(record)
                                        : HepMC3::ReaderAsciiHepMC2(stream).read_event(record);
  if (!read) throw InputError("HepMC3 cannot read it");
  record.set_units(HepMC3::Units::GEV, HepMC3::Units::MM);

  ForeignEvent event;
  const std::size_t nominal = detail::take_nominal_weight(checked.weights, checked.weight_names, header, event);
  event.cross_section = cross_section_of(checked.cross_sections, nominal);
  if (!checked.has_units) event.assumptions.emplace_back("an event has no line of units: its momenta are taken as GeV");
  const auto descent =
      header.traces_mesons ? detail::descent_in(text, header.version) : std::vector<detail::Descendant>();
  if (header.traces_mesons) event.invisible_fraction = detail::invisible_fraction(descent);
  for (const auto& particle : record.particles()) {
    const std::size_t index = particle->id() - 1;
    if (header.collisions && detail::is_meson_code(particle->pid()) && index < descent.size() &&
        !detail::comes_from_meson(descent, static_cast<int>(index))) {
      event.dark_mesons.push_back(final_particle(*particle));
    }
    const bool is_dark = !header.collisions || detail::is_dark_code(particle->pid());
    const bool in_string = header.hadrons && is_dark && particle->status() == codes::string_parton_status;
    if (particle->status() != 1 && !in_string) continue;
    (in_string ? event.string_partons : event.particles).push_back(final_particle(*particle));
  }
  return event;
}

}  // namespace darkshower
