#include "darkshower/base/scratch_store.hpp"

#include <unistd.h>

#include <system_error>

#include "support.hpp"

using darkshower::detail::ScratchStore;
namespace fs = std::filesystem;

TEST_CASE("a scratch store gives back what was written, in any order, and shows no file") {
  const fs::path folder = fs::temp_directory_path() / ("darkshower-scratch-test-" + std::to_string(getpid()));
  CHECK_THROWS_AS(ScratchStore(folder, 1, 1, 1000), std::system_error);
  fs::create_directory(folder);
  ScratchStore store(folder, 101, 10, 100'000);
  CHECK(fs::remove(folder));
  const std::string with_zeros("a\0b", 3);
  store.write(110, with_zeros);
  store.write(101, "first");
  store.write(105, "");
  store.write(101, "first, anew");
  std::string text;
  CHECK((store.read(110, text) && text == with_zeros));
  CHECK((store.read(101, text) && text == "first, anew"));
  CHECK((store.read(105, text) && text.empty()));
  for (const std::uint64_t absent : {0, 100, 102, 111}) CHECK_FALSE(store.read(absent, text));
  CHECK_FALSE(store.has_overflowed());
}

TEST_CASE("a full scratch store keeps what it has, and stays within its size for any count") {
  ScratchStore store(fs::temp_directory_path(), 1, std::uint64_t{1} << 60, 10'000);
  for (std::uint64_t number = 1; number <= 20; ++number) store.write(number, std::string(1000, 'x'));
  CHECK(store.has_overflowed());
  std::string text;
  for (std::uint64_t number = 1; number <= 20; ++number) CHECK(store.read(number, text) == (number <= 9));
}
