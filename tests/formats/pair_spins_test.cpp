#include "darkshower/formats/lhe/pair_spins.hpp"

#include "darkshower/formats/lhe/header_cards.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

constexpr int quark = 4900101;

/// As a file has it: mothers count from 1, and the first two particles are incoming gluons.
struct Entry {
  int code;
  int first_mother;
  int last_mother = first_mother;
};

struct Outcome {
  int spin;
  std::string warning;
};

/// The last two entries are the pair.
Outcome outcome_of(const std::vector<Entry>& entries, const std::string& opening = "", double mass = 0) {
  Event event;
  event.hard_process.assign(2, {.code = 21, .status = HardParticle::incoming});
  for (const Entry& entry : entries) {
    event.hard_process.push_back({entry.code, HardParticle::resonance, entry.first_mother - 1, entry.last_mother - 1});
  }
  event.hard_process.rbegin()[0].singlet = event.hard_process.rbegin()[1].singlet = 0;
  event.singlets = {{{{{}, mass, 1}, {{}, mass, -1}}}};
  detail::PairSpins spins(detail::header_spectrum(opening).spin_states);
  spins.assign(event);
  REQUIRE(spins.warnings().size() <= 1);
  return {event.singlets.front().spin, spins.warnings().empty() ? "" : spins.warnings().front()};
}

Outcome decay_of(int code, const std::string& opening = "", double mass = 0) {
  return outcome_of({{code, 1, 2}, {quark, 3}, {-quark, 3}}, opening, mass);
}

bool is(const Outcome& outcome, int spin, const std::string& warning = "") {
  return outcome.spin == spin && (warning.empty() ? outcome.warning.empty() : mentions(outcome.warning, warning));
}

}  // namespace

TEST_CASE("a pair has the spin that its mother's code implies") {
  for (const int code : {25, 35, 45, 54, 9010221, 10551}) {
    CAPTURE(code);
    CHECK(is(decay_of(code, "", 5), 0));
  }
  for (const int code : {23, 32, 55, 443, 4900023, 4900113, -4900213, 5000001}) {
    CAPTURE(code);
    CHECK(is(decay_of(code, "", 5), 1));
  }
  for (const int code : {36, 46, 441, 4900111, -4900211}) {
    CAPTURE(code);
    CHECK(is(decay_of(code), 0));
    CHECK(is(decay_of(code, "", 5), 0, "pseudoscalar"));
  }
  for (const int code : {39, 445, 9000001, 1000021, 999991}) {
    CAPTURE(code);
    CHECK(is(decay_of(code), 1, std::to_string(code) + ", is not known"));
  }
}

TEST_CASE("a QNUMBERS block goes before the code") {
  const std::string header =
      "<slha>Block QNUMBERS 9000001 # s > q q~\r\n  1 0\n# 2 3\n\n  2 1  # 2S+1\nBLOCK MASS\n 2 3\n"
      "block qnumbers 25\n 2 3\nDECAY 25 1\n 2 1\nBLOCK QNUMBERS 9000003\n 2 x\nBLOCK QNUMBERS\n 2 1\n"
      "BLOCK QNUMBERS 35\n 2 5\nBLOCK QNUMBERS -5000001\n 2 1</slha>\n<init>\n2 3\n";
  CHECK(is(decay_of(9000001, header), 0));
  CHECK(is(decay_of(9000001, "<slha><![CDATA[BLOCK QNUMBERS 9000001\n 2 1]]></slha>"), 0));
  CHECK(is(decay_of(25, header), 1));
  CHECK(is(decay_of(5000001, header), 0));
  CHECK(is(decay_of(9000003, header), 1, "not known"));
  CHECK(is(decay_of(35, header), 1, "not known"));
}

TEST_CASE("the mother is found through copies, and must decay to the pair alone") {
  CHECK(is(outcome_of({{25, 1, 2}, {25, 3}, {quark, 4}, {-quark, 4}}), 0));
  CHECK(is(outcome_of({{25, 1, 2}, {25, 3}, {quark, 3, 4}, {-quark, 3, 4}}), 0));
  CHECK(is(outcome_of({{25, 1, 2}, {quark, 3}, {-quark, 3}, {quark, 4}, {-quark, 5}}), 0));
  CHECK(is(outcome_of({{25, 1, 2}, {32, 3}, {22, 3}, {quark, 4}, {-quark, 4}}), 1));
  const std::string no_mother = "1 of 1 dark quark pairs take a vector's rate";
  CHECK(is(outcome_of({{quark, 1, 2}, {-quark, 1, 2}}), 1, no_mother));
  CHECK(is(outcome_of({{quark, 0}, {-quark, 0}}), 1, no_mother));
  CHECK(is(outcome_of({{25, 1, 2}, {22, 3}, {quark, 3}, {-quark, 3}}), 1, no_mother));
  CHECK(is(outcome_of({{25, 1, 2}, {25, 1, 2}, {quark, 3}, {-quark, 4}}), 1, no_mother));
  CHECK(is(outcome_of({{25, 1, 2}, {25, 1, 2}, {quark, 3, 4}, {-quark, 3, 4}}), 1, no_mother));
  CHECK(is(outcome_of({{quark, 3}, {-quark, 4}}), 1, no_mother));
}
