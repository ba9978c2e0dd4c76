#include "Readers/Formats/LammpsAtomStyles.h"

#include <algorithm>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

struct StyleColumns {
  std::string_view style, columns;
};

/// The likeliest first. Sphere goes before full, since a row that fits both has only positive charges.
constexpr StyleColumns kAtomStyles[] = {
    {"atomic", "id type x y z"},
    {"molecular", "id mol type x y z"},
    {"charge", "id type q x y z"},
    {"sphere", "id type diameter density x y z"},
    {"full", "id mol type q x y z"},
    {"dipole", "id type q x y z mux muy muz"},
    {"ellipsoid", "id type ellipsoidflag density x y z"},
    {"body", "id type bodyflag mass x y z"},
    {"line", "id mol type lineflag density x y z"},
    {"tri", "id mol type triangleflag density x y z"},
    {"electron", "id type q espin eradius x y z"},
    {"sph", "id type rho esph cv x y z"},
    {"spin", "id type x y z spx spy spz sp"},
    {"peri", "id type volume density x y z"},
    {"bpm/sphere", "id mol type diameter density x y z"},
    {"template", "id mol template_index template_atom type x y z"},
    {"dielectric", "id mol type q x y z mux muy muz area ed em epsilon curvature"},
    {"dpd", "id type theta x y z"},
    {"edpd", "id type edpd_temp edpd_cv x y z"},
    {"mdpd", "id type rho x y z"},
    {"rheo", "id type status rho x y z"},
    {"rheo/thermal", "id type status rho energy x y z"},
    {"smd", "id type mol volume mass kradius cradius x0 y0 z0 x y z"},
    {"mesont", "id mol type bond_nt1 bond_nt2 mass mradius mlength buckling x y z"},
    {"wavepacket", "id type q espin eradius etag cs_re cs_im x y z"},
    {"amoeba", "id mol type q x y z"},
    {"angle", "id mol type x y z"},
    {"apip", "id type x y z"},
    {"bond", "id mol type x y z"},
    {"granular", "id type diameter density x y z"},
    {"meso", "id type rho esph cv x y z"},
    {"oxdna", "id type x y z"},
    // As LAMMPS's manual has them, unlike its code.
    {"dielectric", "id type q x y z mux muy muz area ed em epsilon curvature"},
    {"template", "id type mol template_index template_atom x y z"},
    // As older versions had them.
    {"spin", "id type sp x y z spx spy spz"},
    {"smd", "id type mol volume mass kradius cradius x y z"}};

AtomLayout layoutWith(std::string_view style, std::string_view columns) {
  const Words labels = splitWords(columns);
  return {std::string(style), {labels.begin(), labels.end()}};
}

std::string_view withoutSuffix(std::string_view style) { return style.substr(0, style.find("/kk")); }

/// A concentration follows for each species. Without their number, there may or may not be image flags.
std::vector<AtomLayout> tdpdLayouts(std::string_view species, std::size_t width) {
  const auto layoutFor = [](std::size_t count) {
    AtomLayout layout = layoutWith("tdpd", "id type x y z");
    for (std::size_t i = 1; i <= std::min(count, kMostAtomColumns); ++i)
      layout.labels.push_back("cc" + std::to_string(i));
    return layout;
  };
  if (const auto count = toInteger(species)) return {layoutFor(*count)};
  if (width > 8) return {layoutFor(width - 8), layoutFor(width - 5)};
  return {layoutFor(std::max<std::size_t>(width, 6) - 5)};
}

/// Of the style that is word `at`.
std::vector<AtomLayout> simpleLayoutsOf(const Words& words, std::size_t at, std::size_t width) {
  const std::string_view style = withoutSuffix(words[at]);
  if (style == "tdpd") return tdpdLayouts(at + 1 < words.size() ? words[at + 1] : "", width);
  std::vector<AtomLayout> layouts;
  for (const StyleColumns& known : kAtomStyles) {
    if (known.style == style) layouts.push_back(layoutWith(style, known.columns));
  }
  return layouts;
}

/// Styles have different names for some of the values that LAMMPS keeps in one array.
std::string_view arrayOfLabel(std::string_view label) {
  if (label == "density") return "mass";
  if (label == "kradius" || label == "mradius") return "diameter";
  return label == "energy" ? "esph" : label;
}

/// Before 2020, a value that several parts have was repeated for each.
AtomLayout hybridOf(const std::vector<AtomLayout>& parts, bool repeats) {
  const AtomLayout start = layoutWith("hybrid", "id type x y z");
  AtomLayout layout = start;
  for (const AtomLayout& part : parts) {
    layout.style += " " + part.style;
    for (const std::string& label : part.labels) {
      const auto isSame = [&](const std::string& other) {
        return arrayOfLabel(other) == arrayOfLabel(label);
      };
      const std::vector<std::string>& present = repeats ? start.labels : layout.labels;
      if (std::none_of(present.begin(), present.end(), isSame)) layout.labels.push_back(label);
    }
  }
  return layout;
}

std::vector<AtomLayout> namedHybridLayouts(const Words& words) {
  constexpr std::size_t kMostWords = 32;
  if (words.size() > kMostWords) return {};
  std::vector<AtomLayout> parts;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::vector<AtomLayout> layouts = simpleLayoutsOf(words, i, 0);
    const std::string last = parts.empty() ? "" : parts.back().style;
    const bool isArgument =
        toReal(words[i]) || last == "body" || last == "template" || words[i] == "superellipsoid";
    if (layouts.empty() && !isArgument) return {};
    if (!layouts.empty()) parts.push_back(layouts[0]);
  }
  return {hybridOf(parts, false), hybridOf(parts, true)};
}

}  // namespace

std::size_t AtomLayout::find(std::string_view label) const {
  return std::find(labels.begin(), labels.end(), label) - labels.begin();
}

std::vector<AtomLayout> atomLayoutsOf(const std::string& style, std::size_t width) {
  const Words words = splitWords(style);
  if (words.empty()) return {};
  if (withoutSuffix(words[0]) != "hybrid") return simpleLayoutsOf(words, 0, width);
  if (words.size() > 1) return namedHybridLayouts(words);
  AtomLayout layout = hybridOf({}, false);
  while (layout.labels.size() < std::min(width, kMostAtomColumns))
    layout.labels.push_back("column" + std::to_string(layout.labels.size() + 1));
  return {layout};
}

std::string atomStyleIn(std::string_view comment) {
  std::string text = lowerCase(comment);
  const auto isPunctuation = [](char c) {
    return std::string_view(":,;=()\"'#").find(c) != std::string_view::npos;
  };
  std::replace_if(text.begin(), text.end(), isPunctuation, ' ');
  Words words = splitWords(text);
  if (!words.empty() && (words[0] == "atom_style" || words[0] == "style")) words.erase(words.begin());
  if (words.empty() || atomLayoutsOf(std::string(words[0])).empty()) return {};
  std::string style(withoutSuffix(words[0])), whole = style;
  for (std::size_t i = 1; i < words.size(); ++i) (whole += ' ') += words[i];
  const bool takesWords = style == "hybrid" || style == "tdpd";
  return takesWords && !atomLayoutsOf(whole).empty() ? whole : style;
}

std::vector<AtomLayout> simpleAtomLayouts() {
  std::vector<AtomLayout> layouts;
  for (const StyleColumns& known : kAtomStyles) {
    const auto isSame = [&](const StyleColumns& other) { return other.columns == known.columns; };
    if (std::none_of(kAtomStyles, &known, isSame)) layouts.push_back(layoutWith(known.style, known.columns));
  }
  return layouts;
}

std::vector<AtomLayout> hybridAtomLayouts() {
  std::vector<AtomLayout> parts, layouts;
  for (const char* style :
       {"molecular", "charge", "sphere", "dipole", "ellipsoid", "body", "line", "tri", "spin", "template"})
    parts.push_back(atomLayoutsOf(style)[0]);
  for (const AtomLayout& a : parts) {
    for (const AtomLayout& b : parts) {
      if (&a == &b) continue;
      layouts.push_back(hybridOf({a, b}, false));
      for (const AtomLayout& c : parts) {
        if (&c != &a && &c != &b) layouts.push_back(hybridOf({a, b, c}, false));
      }
    }
  }
  return layouts;
}

}  // namespace myriad
