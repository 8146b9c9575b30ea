#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/WriterAscii.h>
#include <HepMC3/WriterAsciiHepMC2.h>

#include <set>
#include <sstream>

#include "darkshower/coupling/running.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/shower/generator.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

Event sample_event(std::uint64_t number) {
  const ShowerConfig shower{.theory = {3, 3, {0, 1, 2}}, .cutoff = 1, .record_history = true};
  Event event;
  Generator({number % 2 == 0 ? Decay::qq : Decay::gg, 200}, shower, make_fixed_coupling(0.4), 1)
      .generate(number, event);
  return event;
}

HepmcConfig sample_config(bool history) {
  return {.beams = {{11, -11}, {100, 100}}, .cross_section = CrossSection{2, 0.1}, .flavours = 3, .history = history};
}

int flow_of(const HepMC3::GenParticlePtr& particle, const char* name) {
  const auto tag = particle->attribute<HepMC3::IntAttribute>(name);
  return tag ? tag->value() : 0;
}

void check_vertex(const HepMC3::GenVertexPtr& vertex, bool is_branching) {
  HepMC3::FourVector balance;
  std::map<int, int> lines;
  for (const int sign : {1, -1}) {
    for (const auto& particle : sign > 0 ? vertex->particles_in() : vertex->particles_out()) {
      balance += particle->momentum() * sign;
      lines[flow_of(particle, "flow1")] += sign;
      lines[flow_of(particle, "flow2")] -= sign;
    }
  }
  CHECK(balance.length() + std::abs(balance.e()) < 1e-10);
  for (const auto& line : lines) CHECK(line.second == 0);
  if (is_branching) CHECK((vertex->particles_in().size() == 2 && vertex->particles_out().size() == 3));
}

/// HepMC3's writer puts this line after the colour flow, and ours before it.
std::string without_process_line(std::string text) {
  const std::string_view line = "A 0 signal_process_id 1\n";
  REQUIRE(text.find(line) < text.find("\nP "));
  return text.erase(text.find(line), line.size());
}

}  // namespace

TEST_CASE("an event's lines are those that HepMC3's writer gives for the whole record, byte for byte") {
  for (const bool history : {false, true}) {
    HepmcFormatter formatter(sample_config(history));
    for (std::uint64_t number = 1; number <= 10; ++number) {
      HepMC3::GenEvent record;
      fill_record(sample_event(number), sample_config(history), record);
      std::ostringstream stream;
      HepMC3::WriterAscii(stream).write_event(record);
      std::string ours;
      formatter.append(sample_event(number), ours);
      CHECK(without_process_line(stream.str().substr(stream.str().find("\nE ") + 1)) ==
            without_process_line(ours) + HepmcFormatter::footer());
    }
  }
}

TEST_CASE("HepMC3's reader gets back every parton, and every vertex conserves momentum and colour") {
  for (const bool history : {false, true}) {
    HepmcFormatter formatter(sample_config(history));
    std::string text = formatter.header();
    for (std::uint64_t number = 1; number <= 10; ++number) formatter.append(sample_event(number), text);
    std::istringstream stream(text + HepmcFormatter::footer());
    HepMC3::ReaderAscii reader(stream);
    for (int number = 1; number <= 10; ++number) {
      const Event event = sample_event(number);
      HepMC3::GenEvent record;
      REQUIRE(reader.read_event(record));
      CHECK(record.event_number() == number);
      CHECK(record.weight("Default") == 1);
      CHECK(record.cross_section()->xsec() == 2);
      CHECK(record.attribute_as_string("signal_process_id") == "1");
      CHECK(record.beams().size() == 2);
      CHECK(record.particles()[2]->pid() == (number % 2 == 0 ? 4900023 : 25));
      CHECK(record.vertices().size() == 2 + (history ? event.history.size() : 0));
      for (const auto& vertex : record.vertices()) check_vertex(vertex, vertex->id() < -2);
      std::multiset<std::tuple<double, int, int, int>> read;
      std::multiset<std::tuple<double, int, int, int>> made;
      for (const auto& p : record.particles()) {
        if (p->status() == 1) read.emplace(p->momentum().px(), p->pid(), flow_of(p, "flow1"), flow_of(p, "flow2"));
      }
      for (const Parton& p : event.partons) {
        const int code = p.is_gluon() ? 4900021 : p.flavour + (p.flavour > 0 ? 4900100 : -4900100);
        made.emplace(p.momentum.p.x, code, p.colour, p.anticolour);
      }
      CHECK(read == made);
    }
  }
}

TEST_CASE("an event that HepMC3 wrote as HepMC2 in MeV is read back in GeV") {
  Event event = sample_event(2);
  event.weights = {-0.5};
  HepMC3::GenEvent record;
  fill_record(event, sample_config(true), record);
  record.set_units(HepMC3::Units::MEV, HepMC3::Units::CM);
  std::ostringstream stream;
  HepMC3::WriterAsciiHepMC2(stream).write_event(record);
  const std::string text = stream.str().substr(0, stream.str().rfind("HepMC::"));
  const ForeignEvent read = parse_hepmc_event(text.substr(text.find("\nE ") + 1), {.version = 2});
  double energy = 0;
  for (const FinalParticle& particle : read.particles) energy += particle.momentum.e;
  CHECK(read.weight == -0.5);
  CHECK(read.particles.size() == event.partons.size());
  CHECK(energy == near(200));
}
