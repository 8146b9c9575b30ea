#include <csignal>
#include <exception>

#include "arguments.hpp"
#include "console.hpp"
#include "darkshower/formats/hdf5/hdf5_file.hpp"

int main(int argc, char** argv) {
  using namespace darkshower;
  // A closed pipe or a file-size limit then fails the write, which names the cause.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  detail::skip_hdf5_clean_up();
  try {
    return app::run_command_line(argc, argv);
  } catch (const InputError& error) {
    app::say(std::string("error: ") + error.what());
    return app::exit_bad_input;
  } catch (const Json::exception& error) {
    app::say(std::string("error: a stored result is damaged: ") + error.what());
    return app::exit_bad_input;
  } catch (const std::bad_alloc&) {
    app::say("error: out of memory: use fewer --threads, or smaller events");
  } catch (const std::exception& error) {
    app::say(std::string("error: ") + error.what());
  }
  return app::exit_failed;
}
