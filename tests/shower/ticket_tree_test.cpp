#include "darkshower/shower/ticket_tree.hpp"

#include "support.hpp"

using namespace darkshower;

TEST_CASE("every ticket belongs to the right item as the tree grows, changes and is reused") {
  RandomStream random(1, 1);
  TicketTree tree;
  for (const auto& [start, end] : {std::pair{2, 5000}, {16, 300}, {256, 257}, {1, 3}}) {
    std::vector<int> tickets(start, 1);
    tree.assign(start, [](int) { return 1; });
    while (static_cast<int>(tickets.size()) < end) {
      tree.append();
      tickets.push_back(0);
      for (const std::uint32_t item : {random.below(tickets.size()), static_cast<std::uint32_t>(tickets.size() - 1)}) {
        tree.set(static_cast<int>(item), tickets[item] = static_cast<int>(random.below(4)));
      }
    }
    int drawn = 0;
    for (int item = 0; item < end; ++item) {
      for (int ticket = 0; ticket < tickets[item]; ++ticket) {
        const TicketTree::Pick pick = tree.pick(drawn++);
        REQUIRE((pick.item == item && pick.ticket == ticket));
      }
    }
    CHECK(tree.total() == drawn);
  }
}
