#include "Readers/Formats/LammpsAtomStyles.h"

#include <algorithm>
#include <map>

#include "Readers/IO/Text.h"

namespace myriad {
namespace {

std::optional<std::string> simpleStyleColumns(std::string_view style) {
  static const std::map<std::string_view, const char*> styles{
      {"amoeba", "id mol type q x y z"},
      {"angle", "id mol type x y z"},
      {"atomic", "id type x y z"},
      {"body", "id type bodyflag mass x y z"},
      {"bond", "id mol type x y z"},
      {"bpm/sphere", "id mol type diameter density x y z"},
      {"charge", "id type q x y z"},
      {"dielectric", "id mol type q x y z mux muy muz area ed em epsilon curvature"},
      {"dipole", "id type q x y z mux muy muz"},
      {"dpd", "id type theta x y z"},
      {"edpd", "id type edpd_temp edpd_cv x y z"},
      {"electron", "id type q espin eradius x y z"},
      {"ellipsoid", "id type ellipsoidflag density x y z"},
      {"full", "id mol type q x y z"},
      {"line", "id mol type lineflag density x y z"},
      {"mdpd", "id type rho x y z"},
      {"meso", "id type rho esph cv x y z"},
      {"molecular", "id mol type x y z"},
      {"peri", "id type volume density x y z"},
      {"sph", "id type rho esph cv x y z"},
      {"sphere", "id type diameter density x y z"},
      {"granular", "id type diameter density x y z"},
      {"spin", "id type x y z spx spy spz sp"},
      {"template", "id mol template_index template_atom type x y z"},
      {"tri", "id mol type triangleflag density x y z"},
      {"wavepacket", "id type q espin eradius etag cs_re cs_im x y z"}};
  if (style.size() > 3 && style.substr(style.size() - 3) == "/kk") style.remove_suffix(3);
  const auto found = styles.find(style);
  return found == styles.end() ? std::nullopt : std::optional<std::string>(found->second);
}

bool isWhole(std::string_view word) { return word.find_first_of(".,") == word.npos && toInteger(word); }

bool makesSense(std::string_view label, std::string_view word, std::uint64_t types) {
  const double value = toReal(word).value_or(0);
  if (label == "type")
    return isLetter(word[0]) || (isWhole(word) && value >= 1 && (types == 0 || value <= types));
  if (label == "mol") return isWhole(word) && value >= 0;
  if (label == "density") return value > 0;
  return toReal(word) && (label != "diameter" || value >= 0);
}

bool fits(const std::string& style, const StyleEvidence& evidence) {
  const std::string columns = *simpleStyleColumns(style);
  const Words labels = splitWords(columns);
  if (evidence.hasBonds && labels[1] != "mol") return false;
  return std::all_of(evidence.rows.begin(), evidence.rows.end(), [&](const std::string& row) {
    const Words words = splitWords(row);
    if (words.size() != labels.size() && words.size() != labels.size() + 3) return false;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (!makesSense(labels[i], words[i], evidence.types)) return false;
    }
    return std::all_of(words.begin() + labels.size(), words.end(), isWhole);
  });
}

}  // namespace

std::optional<std::string> atomStyleColumns(const std::string& style) {
  const Words words = splitWords(style);
  if (words.empty()) return std::nullopt;
  if (words[0] != "hybrid" && words[0] != "hybrid/kk") return simpleStyleColumns(words[0]);
  std::string columns = "id type x y z ";
  for (std::size_t i = 1; i < words.size(); ++i) {
    const auto part = simpleStyleColumns(words[i]);
    if (!part) return std::nullopt;
    for (const std::string_view label : splitWords(*part)) {
      const Words present = splitWords(columns);
      if (std::find(present.begin(), present.end(), label) == present.end()) (columns += label) += ' ';
    }
  }
  return columns;
}

std::vector<std::string> plausibleAtomStyles(const StyleEvidence& evidence) {
  const auto fitting = [&](std::vector<std::string> styles) {
    const auto misfits = [&](const std::string& style) { return !fits(style, evidence); };
    styles.erase(std::remove_if(styles.begin(), styles.end(), misfits), styles.end());
    return styles;
  };
  if (!evidence.impliedStyle.empty()) return fitting({evidence.impliedStyle});
  const std::vector<std::string> common = fitting({"atomic", "charge", "molecular", "full", "sphere"});
  return common.empty() ? fitting({"dipole"}) : common;
}

}  // namespace myriad
