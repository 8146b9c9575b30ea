#include "darkshower/run/ordered_work.hpp"

#include <numeric>
#include <thread>
#include <vector>

#include "support.hpp"

using namespace darkshower;

TEST_CASE("batches are committed in order, up to the first that fails in any stage") {
  for (const std::size_t threads : {1, 2, 7}) {
    for (const std::string failing : {"none", "prepare", "process", "commit"}) {
      std::vector<int> slots(2 * threads);
      std::vector<int> committed;
      int next = 0;
      const auto fail_in = [&](const std::string& stage, int batch) {
        if (stage == failing && batch >= 300) throw InputError(std::to_string(batch));
      };
      const OrderedWork work{[&](std::size_t slot) {
                               fail_in("prepare", next);
                               return (slots[slot] = next++) < 500;
                             },
                             [&](std::size_t slot, std::size_t) {
                               if (slots[slot] % 7 == 0) std::this_thread::yield();
                               fail_in("process", slots[slot]);
                             },
                             [&](std::size_t slot) {
                               fail_in("commit", slots[slot]);
                               committed.push_back(slots[slot]);
                             }};
      CHECK(refusal_of([&] { run_in_order(work, threads, slots.size()); }) == (failing == "none" ? "" : "300"));
      std::vector<int> expected(failing == "none" ? 500 : 300);
      std::iota(expected.begin(), expected.end(), 0);
      CHECK(committed == expected);
    }
  }
}
