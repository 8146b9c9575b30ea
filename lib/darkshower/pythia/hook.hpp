#pragma once

#include <Pythia8/UserHooks.h>

#include <memory>
#include <string>
#include <vector>

// This header keeps to C++11, as programs that are built with pythia8-config do.
namespace darkshower {

/// Showers and hadronises the dark partons of each Pythia event, in place of Pythia's Hidden Valley. It comes after the
/// parton level, so matching, merging, weights and the cross section stay Pythia's. docs/plugin.md is its manual.
///
/// Give each Pythia object its own, with addUserHooksPtr. It throws nothing: a bad setting fails Pythia's init, and an
/// event that cannot be showered fails its next.
class PythiaHook : public Pythia8::UserHooks {
 public:
  /// What changes the theory of Pythia's own settings. Pythia's DarkShower: lines go before both.
  struct Config {
    /// As DarkShower:runFile.
    std::string run_file;
    /// Each is "key=value", as for --set.
    std::vector<std::string> settings;
  };

  PythiaHook();
  explicit PythiaHook(Config config);
  PythiaHook(const PythiaHook&) = delete;
  PythiaHook& operator=(const PythiaHook&) = delete;
  ~PythiaHook() override;

  /// Lets Pythia read DarkShower: lines. Call it before it reads any.
  static void add_settings(Pythia8::Settings& settings);

  bool initAfterBeams() override;
  bool canVetoPartonLevel() override { return true; }
  bool doVetoPartonLevel(const Pythia8::Event& event) override;
  bool canVetoAfterHadronization() override { return true; }
  bool doVetoAfterHadronization(const Pythia8::Event& event) override;

 protected:
  void onBeginEvent() override;
  void onEndEvent(Status status) override;
  void onStat() override;

 private:
  class Run;

  Config config_;
  /// Null before init, and in a hook that leaves the work to its twin.
  std::unique_ptr<Run> run_;
};

}  // namespace darkshower
