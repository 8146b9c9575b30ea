#include <CLI/CLI.hpp>

#include "arguments.hpp"
#include "completion.hpp"
#include "console.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/version.hpp"
#include "help_examples.hpp"
#include "plotter.hpp"

namespace darkshower::app {
namespace {

/// Prints the footer as it is written. Newer releases of CLI11 would rewrap its examples, which then do not run.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }

  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    std::string help = CLI::Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of(" \n") + 1);
    return help + "\n\n" + app->get_footer() + '\n';
  }
};

/// Newer releases of CLI11 would take an empty value for none, so that --seed "$UNSET" gave the default seed.
CLI::Option* add_text(CLI::App& command, const char* flag, std::optional<std::string>& text, const char* description) {
  return command.add_option_function<std::string>(
      flag, [&text](const std::string& typed) { text = typed; }, description);
}

class CommandLine {
 public:
  CommandLine() {
    app_.formatter(std::make_shared<HelpFormatter>());
    app_.set_version_flag("--version", std::string("darkshower ") + version());
    app_.require_subcommand(0, 1);
    app_.footer("Exit status: 0 done, 2 bad input, 1 any other failure.\n\n" + help_example(""));
    app_.add_flag("--data-dir", prints_data_folder_, "Print the folder that holds config/ and examples/");
    define_runs();
    define_theory_queries();
    define_result_tools();
    define_import();
    add("settings", "List every setting of a run file", settings_command);
    add("schema", "Print the JSON Schema of a run file, for editors", schema_command);
    add("completion", "Print the script that lets bash complete commands, flags and settings", completion_command);
  }

  int run(int argc, char** argv) {
    // The words that follow are half typed, so they are not parsed.
    if (argc > 1 && std::string_view(argv[1]) == "--complete") {
      for (const std::string& word : completions(outlines(), {argv + 2, argv + argc})) print(word + '\n');
      return exit_done;
    }
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? exit_done : exit_bad_input;
    }
    if (prints_data_folder_) {
      if (command_ != nullptr) throw InputError("--data-dir: takes no command");
      print(data_folder(argv[0]).string() + '\n');
      return exit_done;
    }
    if (command_ == nullptr) {
      say(app_.help());
      return exit_bad_input;
    }
    arguments_.program = argv[0];
    // The shortcuts come last, so that they win over --set.
    for (const std::string& assignment : assignments_) arguments_.overrides.push_back({"--set", assignment});
    if (events_) arguments_.overrides.push_back({"--events", "run.events=" + *events_});
    if (seed_) arguments_.overrides.push_back({"--seed", "run.seed=" + *seed_});
    if (uncertainty_) arguments_.overrides.push_back({"--uncertainty", "run.uncertainty=true"});
    for (const char* change : {"analysis.observables=none", "analysis.define=null", "analysis.select=null"}) {
      if (no_analysis_) arguments_.overrides.push_back({"--no-analysis", change});
    }
    return command_(arguments_);
  }

 private:
  CLI::App& add(const char* name, const char* description, Command command) {
    return *app_.add_subcommand(name, description)->footer(help_example(name))->callback([this, command] {
      command_ = command;
    });
  }

  [[nodiscard]] std::vector<CommandOutline> outlines() const {
    std::vector<const CLI::App*> apps = app_.get_subcommands({});
    apps.push_back(&app_);
    std::vector<CommandOutline> found;
    for (const CLI::App* app : apps) {
      CommandOutline& outline = found.emplace_back(CommandOutline{app == &app_ ? "" : app->get_name(), {}});
      for (const CLI::Option* option : app->get_options()) {
        for (const std::string& name : option->get_lnames()) {
          outline.flags.push_back({"--" + name, option->get_expected_min() > 0});
        }
      }
    }
    return found;
  }

  void add_set(CLI::App& command) {
    command.add_option("--set", assignments_, "Change a setting; null unsets it. Repeatable")
        ->type_name("KEY.PATH=VALUE")
        ->allow_extra_args(false);
  }

  void add_run_file(CLI::App& command) {
    command.add_option("FILE", arguments_.input, "A run file")->required();
    add_set(command);
  }

  void add_case(CLI::App& command) {
    add_text(command, "--case", arguments_.scan_case, "Take this case or point of a scan file")->type_name("NAME");
  }

  CLI::Option* add_out(CLI::App& command) {
    const auto is_named = [](const std::string& path) { return path.empty() ? "needs the name of a folder" : ""; };
    return command.add_option("--out", arguments_.out, "The folder for the results")->type_name("DIR")->check(is_named);
  }

  void add_force(CLI::App& command) { command.add_flag("--force", arguments_.force, "Replace finished results"); }

  void add_no_report(CLI::App& command) {
    command.add_flag("--no-report", arguments_.no_report, "Write the tables, but draw no page");
  }

  void add_report_choice(CLI::App& command) {
    add_text(command, "--reference", arguments_.shown.reference,
             "The case, point or folder that the others are compared with")
        ->type_name("NAME");
    command.add_option("--observables", arguments_.shown.observables, "Rank and draw only these")
        ->type_name("A,B,...")
        ->delimiter(',')
        ->allow_extra_args(false);
  }

  void add_threads(CLI::App& command) {
    command.add_option("--threads", arguments_.threads, "Default: the cores that the process may use")
        ->check(CLI::Range(1, limits::threads));
  }

  void define_runs() {
    CLI::App& generate = add("generate", "Shower and analyse the events of one run", generate_command);
    CLI::App& scan = add("scan", "Run every point of a scan and draw a report; run it again to resume", scan_command);
    for (CLI::App* command : {&generate, &scan}) {
      add_run_file(*command);
      add_out(*command)->required(command == &generate);
      add_text(*command, "--events", events_, "Sets run.events")->type_name("N");
      add_text(*command, "--seed", seed_, "Sets run.seed")->type_name("N");
      command->add_option("--shard", arguments_.shard, "Make part K of N of the events")->type_name("K/N");
      command->add_flag("--no-analysis", no_analysis_, "Measure no observables");
      command->add_flag("--uncertainty", uncertainty_, "Also run the variations that give each observable a band");
      add_threads(*command);
      add_force(*command);
      command->add_flag("--extend", arguments_.extend, "Add to finished results the events that they lack of --events")
          ->excludes("--force");
    }
    add_text(generate, "--hepmc", arguments_.hepmc, "Write HepMC3 events; - is standard output, .gz compresses")
        ->type_name("PATH");
    add_text(generate, "--lhe", arguments_.lhe, "Write Les Houches events of dark mesons, and DIR/pythia.cmnd")
        ->type_name("PATH");
    add_text(scan, "--hepmc", arguments_.hepmc, "Write HepMC3 events under this name in each point's folder")
        ->type_name("NAME");
    add_text(scan, "--lhe", arguments_.lhe, "The same for Les Houches events of dark mesons, with pythia.cmnd")
        ->type_name("NAME");
    scan.add_flag("--check", arguments_.check_only,
                  "List the points, say the disk that they need, and stop; needs no --out");
    add_no_report(scan);
    add_report_choice(scan);
  }

  void define_theory_queries() {
    CLI::App& describe = add("describe", "Print the theory of a run file, without events", describe_command);
    add_run_file(describe);
    add_case(describe);
    describe.add_flag("--json", arguments_.json, "Print the theory object of result.json");

    CLI::App& coupling = add("coupling", "Print alpha(mu) as CSV", coupling_command);
    add_run_file(coupling);
    add_case(coupling);
    coupling.add_option("--mu", arguments_.scales, "Scales, in GeV or with a unit")->type_name("X");
    coupling.add_option("--range", arguments_.range, "FROM TO [POINTS]: scales in equal ratios (default 50)")
        ->expected(2, 3);
    coupling.add_option("--backends", arguments_.backends, "More backends, each with columns of its own")
        ->delimiter(',');
    CLI::Option* start =
        add_text(coupling, "--sudakov-from", arguments_.sudakov_from, "Add the g -> gg Sudakov factor from this scale");
    coupling
        .add_option("--xi-min", arguments_.xi_min, "The Sudakov factor's range is xi-min to 1 - xi-min (default 0.1)")
        ->check(CLI::Range(1e-12, 0.5))
        ->needs(start);
  }

  void define_result_tools() {
    CLI::App& merge = add("merge", "Join shards, or runs or scans that differ only in seed and length", merge_command);
    CLI::App& report = add("report", "Compare finished runs or scans in index.html", report_command);
    for (CLI::App* command : {&merge, &report}) {
      command->add_option("DIR", arguments_.folders, "Folders of results")->required();
      add_out(*command)->required();
      add_force(*command);
      add_no_report(*command);
      command->add_flag("--allow-partial", arguments_.allow_partial, "Take unfinished results too, marked as partial");
    }
    merge.add_flag("--no-event-files", arguments_.no_event_files,
                   "Do not join the HepMC3 and Les Houches files of a scan");
    add_report_choice(report);

    CLI::App& analyse = add("analyse", "Run the analysis on any generator's HepMC events", analyse_command);
    analyse.alias("analyze");
    analyse.add_option("EVENTS", arguments_.input, "HepMC2 or HepMC3, plain or gzip; - is standard input")->required();
    add_text(analyse, "--config", arguments_.config, "A run file whose analysis section is used")->type_name("FILE");
    add_out(analyse)->required();
    add_set(analyse);
    add_threads(analyse);
    add_force(analyse);
  }

  void define_import() {
    CLI::App& import = add("import-pythia", "Print the run file of a Pythia Hidden Valley card", import_pythia_command);
    import.add_option("CARD", arguments_.input, "A Pythia 8 command file, or Python or C++ that holds its lines")
        ->required();
    import.add_flag("--hadrons", arguments_.hadrons, "Also import the meson masses and the fragmentation");
    import.add_option("--subrun", arguments_.subrun, "Also read the lines under this Main:subrun")
        ->type_name("N")
        ->check(CLI::Range(0, std::numeric_limits<int>::max()).description(""));
    import
        .add_option("--set", arguments_.card_lines,
                    "One more line of the card, such as one that it computes. Repeatable")
        ->type_name("'KEY = VALUE'")
        ->allow_extra_args(false);
  }

  CLI::App app_{"Parton showers for dark sectors, with the exact two-loop coupling", "darkshower"};
  Arguments arguments_;
  Command command_ = nullptr;
  std::vector<std::string> assignments_;
  std::optional<std::string> events_;
  std::optional<std::string> seed_;
  bool no_analysis_ = false;
  bool uncertainty_ = false;
  bool prints_data_folder_ = false;
};

}  // namespace

int run_command_line(int argc, char** argv) {
  return CommandLine().run(argc, argv);
}

}  // namespace darkshower::app
