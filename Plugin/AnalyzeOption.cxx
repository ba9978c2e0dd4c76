#include "Plugin/AnalyzeOption.h"

#include <sstream>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// Any letter case serves, with or without spaces, hyphens and underscores.
std::string plain(const std::string& name) {
  std::string letters = lowerCase(name);
  letters.erase(
      std::remove_if(letters.begin(), letters.end(), [](char c) { return c == ' ' || c == '-' || c == '_'; }),
      letters.end());
  return letters;
}

template <class T>
T numberIn(const std::string& text, const std::string& property) {
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  T value{};
  if (!(stream >> value) || !stream.eof())
    throw std::invalid_argument(property + " cannot be '" + text + "'");
  return value;
}

LocalAnalysis analysisNamed(const std::string& name) {
  for (const auto kind :
       {LocalAnalysis::kCommonNeighbors, LocalAnalysis::kCentrosymmetry, LocalAnalysis::kCoordination}) {
    if (LocalAnalysis{kind}.name() == plain(name)) return {kind};
  }
  throw std::invalid_argument("a store can take structure, centrosymmetry and coordination, but not '" +
                              name + "'");
}

void set(LocalAnalysis& analysis, const std::string& property, const std::string& value,
         PackOptions& options) {
  const std::string setting = analysis.name() + " " + plain(property);
  if (setting == "structure method") {
    if (plain(value) != "diamond" && plain(value) != "commonneighbors")
      throw std::invalid_argument("Method is Common Neighbors or Diamond");
    analysis.kind = plain(value) == "diamond" ? LocalAnalysis::kDiamond : LocalAnalysis::kCommonNeighbors;
  } else if (setting == "centrosymmetry neighbors") {
    analysis.neighbors = numberIn<int>(value, property);
  } else if (setting == "coordination cutoff") {
    analysis.cutoff = numberIn<double>(value, property);
  } else if (plain(property) == "twodimensional") {
    options.isTwoDimensional = numberIn<bool>(value, property);
  } else {
    throw std::invalid_argument(analysis.name() + " has no property '" + property + "' here; see --help");
  }
}

}  // namespace

void addAnalysis(const std::string& text, PackOptions& options) try {
  std::istringstream parts(text);
  std::string name;
  std::getline(parts, name, ':');
  LocalAnalysis analysis = analysisNamed(name);
  for (std::string setting; std::getline(parts, setting, ',');) {
    const std::size_t sign = setting.find('=');
    if (sign == setting.npos) throw std::invalid_argument("'" + setting + "' is not PROPERTY=VALUE");
    set(analysis, setting.substr(0, sign), setting.substr(sign + 1), options);
  }
  analysis.check();
  for (const LocalAnalysis& other : options.analyses) {
    if (other.name() == analysis.name())
      throw std::invalid_argument("a store has room for one array " + other.name());
  }
  options.analyses.push_back(analysis);
} catch (const std::invalid_argument& error) {
  throw UsageError("--analyze " + text + ": " + error.what());
}

}  // namespace myriad
