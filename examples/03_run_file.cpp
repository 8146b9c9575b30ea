// Does what `darkshower generate FILE --out DIR` does, and reads the result.
#include <darkshower/darkshower.hpp>
#include <iostream>

int main(int argc, char** argv) {
  using namespace darkshower;
  try {
    if (argc != 3) throw InputError("usage: 03_run_file FILE DIR");
    const RunPlan plan = RunPlan::from(read_run_file(argv[1]).settings);
    const Result result = generate(plan, {.folder = argv[2]}, {.threads = 2});
    std::cout << result.tally.sums.events << " events, " << result.head["theory"]["regime"] << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
