// myriad-pack: converts any readable file to a store.

#include <unistd.h>

#include <charconv>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <sstream>

#include "Plugin/AnalyzeOption.h"
#include "Readers/Frames/Open.h"
#include "Readers/Store/Pack.h"

namespace {

constexpr const char* kUsage = R"(usage: myriad-pack IN... OUT.myriad [OPTION...]

Converts particle files to a store, which ParaView draws from disk whatever its size.
Several inputs follow one another in time; * and % in a name work as in LAMMPS.

  --arrays A,B      keep only these arrays; none keeps just the positions (default: all)
  --analyze NAME[:PROPERTY=VALUE,...]
                    also store the result of structure, structure:Method=Diamond,
                    centrosymmetry[:Neighbors=12] or coordination[:Cutoff=LENGTH]; repeatable
  --lossless        also keep the exact positions
  --force           replace OUT if it exists
  --memory MIB      for the particles being worked on (default: 2048)
  --topology FILE   elements and types for a trajectory that has none
  --format NAME     as the reader's Format, if the file is not recognised
  --atom-style NAME of a LAMMPS data file
  --dump-columns S  the columns of an old binary dump
  --unwrap          move particles by their image flags
  --version         print the version

exit codes: 0 done, 1 could not read or write, 2 bad command line
)";

using myriad::UsageError;

struct Command {
  std::vector<std::string> inputs;
  std::optional<std::string> arrays;
  myriad::OpenOptions open;
  myriad::PackOptions pack;
};

std::size_t mebibytes(const std::string& text) {
  std::uint32_t value = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || value == 0)
    throw UsageError("--memory needs a whole number above 0");
  return std::size_t{value} << 20;
}

Command parse(const std::vector<std::string>& words) {
  Command command;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const auto value = [&] {
      return ++i < words.size() ? words[i] : throw UsageError(word + " needs a value");
    };
    if (word == "--arrays")
      command.arrays = value();
    else if (word == "--analyze")
      myriad::addAnalysis(value(), command.pack);
    else if (word == "--lossless")
      command.pack.lossless = true;
    else if (word == "--force")
      command.pack.mayReplace = true;
    else if (word == "--memory")
      command.pack.memoryBytes = mebibytes(value());
    else if (word == "--topology")
      command.open.topologyFile = value();
    else if (word == "--format")
      command.open.format = value();
    else if (word == "--atom-style")
      command.open.atomStyle = value();
    else if (word == "--dump-columns")
      command.open.dumpColumns = value();
    else if (word == "--unwrap")
      command.open.unwrap = true;
    else if (word.rfind("--", 0) == 0)
      throw UsageError("there is no option " + word + "; see --help");
    else
      command.inputs.push_back(word);
  }
  // A forgotten output must not make the last input the target.
  if (command.inputs.size() < 2 || std::filesystem::path(command.inputs.back()).extension() != ".myriad") {
    throw UsageError("needs an input and an output that ends in .myriad; see --help");
  }
  command.pack.output = command.inputs.back();
  command.inputs.pop_back();
  return command;
}

void checkOutput(const Command& command) {
  const std::string& output = command.pack.output;
  std::error_code ignored;
  for (const std::string& input : command.inputs) {
    if (std::filesystem::equivalent(input, output, ignored))
      throw std::runtime_error("the output " + output + " is also an input");
  }
  if (!command.pack.mayReplace && std::filesystem::exists(output, ignored))
    throw std::runtime_error(output + " exists; --force replaces it");
}

std::set<std::string> arraysToSkip(const myriad::FrameHeader& header, const std::string& kept) {
  std::set<std::string> skipped = myriad::Request::only(myriad::kPosition, header).skipped;
  std::istringstream names(kept == "none" ? "" : kept);
  for (std::string name; std::getline(names, name, ',');) {
    if (!header.find(name)) throw std::runtime_error("the input has no array '" + name + "'");
    skipped.erase(name);
  }
  return skipped;
}

/// A bar on a terminal; in a log, a line for each tenth of a long run.
bool showProgress(double share) {
  static const bool kOnTerminal = isatty(STDERR_FILENO);
  static const std::time_t kStart = std::time(nullptr);
  static int shown = 0;
  const int percent = static_cast<int>(100 * share);
  if (percent < shown + (kOnTerminal ? 1 : 10) || (!kOnTerminal && std::time(nullptr) < kStart + 5))
    return true;
  shown = percent;
  std::cerr << '[' << std::string(percent / 4, '#') << std::string(25 - percent / 4, '.') << "] " << percent
            << '%' << (kOnTerminal && percent < 100 ? '\r' : '\n');
  return true;
}

void run(Command command) {
  checkOutput(command);
  std::signal(SIGXFSZ, SIG_IGN);  // a size limit then gives an error, as a full disk does
  std::set<std::string> warned;
  const auto warn = [&](const std::string& text) {
    if (warned.insert(text).second) std::cerr << "myriad-pack: warning: " << text << '\n';
  };
  const myriad::TrajectoryPtr trajectory = myriad::openTrajectory(command.inputs, command.open, {{}, warn});
  if (command.arrays) command.pack.skipped = arraysToSkip(trajectory->header(0), *command.arrays);
  command.pack.monitor = {showProgress, warn};
  myriad::pack(*trajectory, command.pack);
  showProgress(1);
}

}  // namespace

int main(int count, char** values) {
  try {
    const std::vector<std::string> words(values + 1, values + count);
    if (std::count(words.begin(), words.end(), "--help") + std::count(words.begin(), words.end(), "-h") > 0) {
      std::cout << kUsage;
      return 0;
    }
    if (std::count(words.begin(), words.end(), "--version") > 0) {
      std::cout << "myriad-pack " MYRIAD_VERSION "\n";
      return 0;
    }
    run(parse(words));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "myriad-pack: "
              << (dynamic_cast<const std::bad_alloc*>(&error) ? "out of memory; lower --memory"
                                                              : error.what())
              << '\n';
    return dynamic_cast<const UsageError*>(&error) ? 2 : 1;
  }
}
