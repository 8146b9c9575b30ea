// Prints Pythia's version, the seconds that its event loop takes for a card, and the final partons of an event.
#include <Pythia8/Pythia.h>

#include <chrono>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: pythia_timing CARD EVENTS\n";
    return 2;
  }
  Pythia8::Pythia pythia("", false);
  const bool ready = pythia.readFile(argv[1]) && pythia.readString("Check:event = off") &&
                     pythia.readString("Print:quiet = on") && pythia.init();
  if (!ready) return 1;
  const int events = std::stoi(argv[2]);
  double partons = 0;
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < events; ++i) {
    if (pythia.next()) partons += pythia.event.nFinal();
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << '\n' << PYTHIA_VERSION << ' ' << elapsed.count() << ' ' << partons / events << '\n';
}
