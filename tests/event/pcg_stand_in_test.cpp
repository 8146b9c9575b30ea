#include <random>

#include "../../cmake/pcg_stand_in/darkshower_pcg64.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

/// What a program can see of an engine, through each of its members.
template <class Engine>
std::vector<std::uint64_t> uses_of(pcg_extras::pcg128_t seed) {
  static_assert(std::uniform_random_bit_generator<Engine> && sizeof(Engine) == 16 && Engine::period_pow2() == 128);
  Engine engine(seed);
  const Engine start = engine;
  std::vector<std::uint64_t> seen;
  const auto note = [&] { seen.push_back(engine()); };
  for (int i = 0; i < 20; ++i) note();
  for (const std::uint64_t count : {1ULL, 6ULL, (1ULL << 63) + 1}) seen.push_back(engine(count));
  engine.discard(1000);
  note();
  engine.advance(seed);
  note();
  engine.backstep(12345);
  note();
  seen.push_back(Engine(engine - start)());
  std::seed_seq sequence{static_cast<std::uint32_t>(seed), 2U};
  seen.push_back(Engine(sequence)());
  engine.seed(sequence);
  note();
  engine.seed(42);
  note();
  engine.seed();
  CHECK((engine == Engine() && engine != start));
  note();
  return seen;
}

}  // namespace

#ifndef DARKSHOWER_PCG_STAND_IN
TEST_CASE("the stand-in for PCG does what pcg-cpp does") {
  RandomStream random(1, 1);
  for (int i = 0; i < 100; ++i) {
    const pcg_extras::pcg128_t high = i < 50 ? 0 : random.bits();
    const pcg_extras::pcg128_t seed = high << 64 | (i < 10 ? i : random.bits());
    REQUIRE(uses_of<detail::Pcg64>(seed) == uses_of<pcg64_oneseq>(seed));
  }
}
#endif

TEST_CASE("the stand-in for PCG gives the numbers that pcg-cpp 0.98 gave") {
  const std::vector<std::uint64_t> seen = uses_of<detail::Pcg64>(42);
  CHECK(seen.front() == 2915081201720324186ULL);
  CHECK(seen[25] == 4052912941829851630ULL);
}

TEST_CASE("a stream gives the numbers of release 1.1, with either PCG") {
  RandomStream random(1, 2);
  pcg64_oneseq& engine = random.engine();
  CHECK(engine() == 13802610310580056113ULL);
  CHECK(random.uniform() == 0x1.c75073feff3aap-2);
  CHECK(random.below(1000) == 87);
}
