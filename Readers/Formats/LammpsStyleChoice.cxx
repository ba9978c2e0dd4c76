#include "Readers/Formats/LammpsStyleChoice.h"

#include <algorithm>

#include "Core/Base/Text.h"
#include "Readers/IO/Input.h"

namespace myriad {
namespace {

using AtomLayouts = std::vector<AtomLayout>;

constexpr double kCellRounding = 0.01;

bool isHybrid(const AtomLayout& layout) { return startsWith(layout.style, "hybrid"); }

bool isShapeFlag(std::string_view label) {
  return label.size() > 4 && label.substr(label.size() - 4) == "flag";
}

bool isListedIn(std::string_view word, std::string_view list) {
  const Words words = splitWords(list);
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// A row of Velocities also holds the spins of particles that have a size.
std::size_t velocityWidthOf(const AtomLayout& layout) {
  const bool omega = layout.has("diameter") || layout.has("lineflag") || layout.has("triangleflag");
  const bool angmom = layout.has("ellipsoidflag") || layout.has("bodyflag") || layout.has("triangleflag");
  return 4 + 3 * omega + 3 * angmom + layout.has("eradius");
}

/// LAMMPS refuses Masses if the style has none by type.
bool takesMasses(const AtomLayout& layout) {
  return isHybrid(layout) || isListedIn(layout.style, "smd mesont") ||
         (!layout.has("mass") && !layout.has("density"));
}

/// What one column of the sampled rows holds.
struct SampledColumn {
  std::vector<double> values;  // NaN for text
  double lowest = INFINITY, highest = -INFINITY;
  bool hasText = false, hasLabelsOnly = true, isWhole = true;

  void add(std::string_view word) {
    const std::optional<double> value = toReal(word);
    values.push_back(value.value_or(NAN));
    if (!value) {
      hasText = true;
      hasLabelsOnly &= isLetter(word[0]);
      return;
    }
    lowest = std::min(lowest, *value), highest = std::max(highest, *value);
    isWhole &= word.find_first_of(".,") == word.npos && toInteger(word);
  }
};

/// Weighs layouts against the first rows of a file.
class StyleJudge {
 public:
  explicit StyleJudge(const StyleEvidence& evidence) : evidence_(evidence) {
    for (const std::string& row : evidence.rows) {
      const Words words = splitWords(row);
      if (columns_.empty()) columns_.resize(std::min(words.size(), 2 * kMostAtomColumns));
      for (std::size_t i = 0; i < std::min(words.size(), width()); ++i) columns_[i].add(words[i]);
    }
    for (SampledColumn& column : columns_) column.values.resize(evidence.rows.size());
  }

  std::size_t width() const { return columns_.size(); }
  bool fitsWidth(const AtomLayout& layout) const {
    return layout.labels.size() == width() || addsImageFlags(layout);
  }
  bool addsImageFlags(const AtomLayout& layout) const { return layout.labels.size() + 3 == width(); }

  bool fitsValues(const AtomLayout& layout) const {
    if (!fitsWidth(layout)) return false;
    for (std::size_t i = 0; i < width(); ++i) {
      if (!makesSense(i < layout.labels.size() ? layout.labels[i] : "image", columns_[i])) return false;
    }
    return true;
  }

  /// The rules under which LAMMPS would read the file at all. Hybrids are many, so they are held to more.
  bool fits(const AtomLayout& layout) const {
    const auto isPresent = [&](const std::string& flag) { return layout.has(flag); };
    return fitsValues(layout) && (layout.has("mol") || !evidence_.hasBonds) &&
           std::all_of(evidence_.flags.begin(), evidence_.flags.end(), isPresent) &&
           (!isHybrid(layout) || fitsVelocities(layout));
  }

  bool fitsVelocities(const AtomLayout& layout) const {
    return evidence_.velocityWidth == 0 || evidence_.velocityWidth == velocityWidthOf(layout);
  }

  /// Columns of flags or of constants would put many atoms in one place. Electrons do sit on their nuclei.
  bool setsAtomsApart(const AtomLayout& layout) const {
    const std::vector<Vec3d> points = positionsUnder(layout);
    const SampledColumn* spins = layout.has("espin") ? &columns_[layout.find("espin")] : nullptr;
    std::set<std::array<double, 4>> places;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (isFinite(points[i]))
        places.insert({points[i].x, points[i].y, points[i].z, spins ? spins->values[i] : 0});
    }
    return 5 * places.size() > 3 * points.size();
  }

  /// Whether most atoms are less than `margin` times the cell outside it.
  bool staysNearCell(const AtomLayout& layout, double margin) const {
    if (!evidence_.cell) return true;
    const Cell& cell = *evidence_.cell;
    const auto& edges = cell.vectors;
    const auto isNear = [&](Vec3d point) {
      for (int axis = 0; axis < 3; ++axis) {
        const Vec3d normal = cross(edges[(axis + 1) % 3], edges[(axis + 2) % 3]);
        const double fraction = dot(point - cell.origin, normal) / dot(edges[axis], normal);
        if (std::abs(fraction - 0.5) > 0.5 + margin) return false;
      }
      return true;
    };
    const std::vector<Vec3d> points = positionsUnder(layout);
    return 10.0 * std::count_if(points.begin(), points.end(), isNear) >= 9.0 * points.size();
  }

  /// Of a style that most files have, or that the header calls for.
  bool isUsual(const AtomLayout& layout) const {
    return isListedIn(layout.style, "atomic molecular charge sphere full") ||
           (!evidence_.flags.empty() && !isHybrid(layout));
  }

  /// Image flags are mostly small. Others may as well be the values of a rarer style.
  bool hasOrdinaryImageFlags(const AtomLayout& layout) const {
    const auto isSmall = [](double flag) { return std::abs(flag) <= 1; };
    std::size_t small = 0;
    for (std::size_t i = layout.labels.size(); i < width(); ++i)
      small += std::count_if(columns_[i].values.begin(), columns_[i].values.end(), isSmall);
    return 2 * small >= (width() - layout.labels.size()) * evidence_.rows.size();
  }

  /// A column of whole numbers between two of fractions is more likely a molecule than y.
  bool spellsAxesAlike(const AtomLayout& layout) const {
    const SampledColumn* x = &columns_[layout.find("x")];
    return x[0].isWhole == x[1].isWhole;
  }

  bool hasUnitSpins(const AtomLayout& layout) const {
    const auto isSmall = [](const SampledColumn& column) {
      return column.lowest >= -1 && column.highest <= 1;
    };
    const SampledColumn* spin = columns_.data() + layout.find("spx");
    return !layout.has("spx") || std::all_of(spin, spin + 3, isSmall);
  }

  bool lacksMoments(const AtomLayout& layout) const {
    return layout.has("sp") && columns_[layout.find("sp")].highest == 0;
  }

  bool usesAllTypes(const AtomLayout& layout) const {
    const SampledColumn& types = columns_[layout.find("type")];
    return types.hasText ||
           std::set<double>(types.values.begin(), types.values.end()).size() == evidence_.types;
  }

 private:
  bool makesSense(const std::string& label, const SampledColumn& column) const {
    const double types = evidence_.types > 0 ? static_cast<double>(evidence_.types) : INFINITY;
    const auto isWholeIn = [&](double lo, double hi) {
      return column.isWhole && column.lowest >= lo && column.highest <= hi;
    };
    if (label == "type") return column.hasLabelsOnly && isWholeIn(1, types);
    if (column.hasText) return false;
    if (isShapeFlag(label)) return isWholeIn(0, static_cast<double>(evidence_.flags.count(label)));
    if (label == "espin") return isWholeIn(-1, 4);
    if (isListedIn(label, "id image bond_nt1 bond_nt2")) return column.isWhole;
    if (isListedIn(label, "mol status etag template_index template_atom")) return isWholeIn(0, INFINITY);
    if (isListedIn(label, "density mass volume theta edpd_temp edpd_cv epsilon")) return column.lowest > 0;
    return !isListedIn(label, "diameter rho cv eradius kradius cradius sp") || column.lowest >= 0;
  }

  std::vector<Vec3d> positionsUnder(const AtomLayout& layout) const {
    const SampledColumn* x = &columns_[layout.find("x")];
    std::vector<Vec3d> points(evidence_.rows.size());
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = {x[0].values[i], x[1].values[i], x[2].values[i]};
    return points;
  }

  const StyleEvidence& evidence_;
  std::vector<SampledColumn> columns_;
};

template <class Test>
AtomLayouts layoutsThat(const AtomLayouts& layouts, const Test& passes) {
  AtomLayouts kept;
  std::copy_if(layouts.begin(), layouts.end(), std::back_inserter(kept), passes);
  return kept;
}

/// Keeps the layouts that pass, unless none does.
template <class Test>
void preferLayouts(AtomLayouts& layouts, const Test& passes) {
  if (AtomLayouts kept = layoutsThat(layouts, passes); !kept.empty()) layouts = std::move(kept);
}

/// Names the columns on which all the hybrids that fit agree.
StyleChoice agreedHybrid(AtomLayouts hybrids, const StyleJudge& judge, const StyleEvidence& evidence) {
  if (evidence.hasImageFlags)
    hybrids = layoutsThat(hybrids, [&](auto& layout) { return judge.addsImageFlags(layout); });
  const auto allAgree = [&](const auto& test) {
    return !hybrids.empty() && std::all_of(hybrids.begin(), hybrids.end(), test);
  };
  const bool hasImageFlags = (evidence.hasImageFlags && judge.width() >= 8) ||
                             allAgree([&](const AtomLayout& layout) { return judge.addsImageFlags(layout); });
  AtomLayout agreed = atomLayoutsOf("hybrid", judge.width() - (hasImageFlags ? 3 : 0))[0];
  std::string names;
  for (std::size_t i = 0; i < agreed.labels.size(); ++i) {
    const auto hasSameLabel = [&](const AtomLayout& layout) {
      return i < layout.labels.size() && layout.labels[i] == hybrids[0].labels[i];
    };
    if (allAgree(hasSameLabel)) agreed.labels[i] = hybrids[0].labels[i];
    names += (i > 0 ? " " : "") + agreed.labels[i];
  }
  return {agreed, "the file does not name the parts of its hybrid style, so the columns are taken as \"" +
                      names + "\"; set AtomStyle, as in \"hybrid sphere dipole\""};
}

/// From the strongest evidence to the weakest. Atoms may be outside a periodic cell, so that counts for
/// little.
void narrowLayouts(AtomLayouts& layouts, const StyleJudge& judge, const StyleEvidence& evidence) {
  constexpr double kUnwrapped = 2;
  const auto isUsual = [&](auto& layout) { return judge.isUsual(layout); };
  preferLayouts(layouts, [&](auto& layout) { return judge.fitsVelocities(layout); });
  preferLayouts(layouts, [&](auto& layout) { return judge.staysNearCell(layout, kUnwrapped); });
  preferLayouts(layouts,
                [&](auto& layout) { return judge.hasUnitSpins(layout) && !judge.lacksMoments(layout); });
  preferLayouts(layouts, [&](auto& layout) {
    const bool fitsMasses = !evidence.hasMasses || takesMasses(layout);
    return judge.spellsAxesAlike(layout) || (fitsMasses && judge.staysNearCell(layout, kCellRounding));
  });
  preferLayouts(layouts,
                [&](auto& layout) { return isUsual(layout) && judge.hasOrdinaryImageFlags(layout); });
  const auto usual = std::find_if(layouts.begin(), layouts.end(),
                                  [&](auto& layout) { return isUsual(layout) || layout.style == "dipole"; });
  if (usual != layouts.end()) {
    // Only other positions make a rare style a rival. Some hybrid would fit almost any row.
    preferLayouts(layouts, [&, style = usual->style, x = usual->find("x")](auto& layout) {
      return layout.style == style || isUsual(layout) || (!isHybrid(layout) && layout.find("x") != x);
    });
  }
  preferLayouts(layouts, [&](auto& layout) { return judge.staysNearCell(layout, kCellRounding); });
  if (evidence.hasMasses) preferLayouts(layouts, takesMasses);
}

/// What to say if the rows fit another layout than the `chosen` one.
std::string doubtAbout(const AtomLayout& chosen, const AtomLayout& other) {
  const char* positions =
      chosen.find("x") == other.find("x") ? "the same positions" : "less likely positions";
  return "the rows are read in the atom style " + chosen.style + ", but fit " + other.style + " too, with " +
         positions + "; set AtomStyle to choose";
}

}  // namespace

StyleChoice chooseAtomLayout(const std::string& style, const StyleEvidence& evidence) {
  const StyleJudge judge(evidence);
  const AtomLayouts known = atomLayoutsOf(style, judge.width());
  if (known.empty()) return {{}, "AtomStyle " + excerpt(style) + " is not known"};
  if (evidence.rows.empty()) return {known[0], {}};
  AtomLayouts layouts = layoutsThat(known, [&](auto& layout) { return judge.fitsWidth(layout); });
  if (layouts.empty()) {
    return {{},
            "the atom style " + style + " has " + std::to_string(known[0].labels.size()) +
                " columns, but the first atom has " + std::to_string(judge.width())};
  }
  if (layouts[0].style == "hybrid" && judge.width() > 5)
    return agreedHybrid(layoutsThat(hybridAtomLayouts(), [&](auto& layout) { return judge.fits(layout); }),
                        judge, evidence);
  preferLayouts(layouts, [&](auto& layout) { return judge.fitsValues(layout); });
  preferLayouts(layouts, [&](auto& layout) { return judge.hasUnitSpins(layout); });
  preferLayouts(layouts, [&](auto& layout) { return judge.setsAtomsApart(layout); });
  return {layouts[0], {}};
}

StyleChoice guessAtomLayout(const StyleEvidence& evidence) {
  if (evidence.rows.empty()) return chooseAtomLayout("atomic", evidence);
  const StyleJudge judge(evidence);
  AtomLayouts layouts = simpleAtomLayouts();
  for (AtomLayout& hybrid : hybridAtomLayouts()) layouts.push_back(std::move(hybrid));
  layouts = layoutsThat(layouts, [&](auto& layout) { return judge.fits(layout); });
  if (layouts.empty()) {
    // Any hybrid starts as atomic does.
    const AtomLayout start = atomLayoutsOf("hybrid", judge.width())[0];
    const bool fits = judge.width() > 5 && judge.fitsValues(start) && judge.setsAtomsApart(start) &&
                      judge.staysNearCell(start, kCellRounding);
    return fits ? agreedHybrid({}, judge, evidence) : StyleChoice{{}, "the rows fit no atom style"};
  }
  preferLayouts(layouts, [&](auto& layout) { return judge.setsAtomsApart(layout); });
  const AtomLayouts candidates = layouts;
  narrowLayouts(layouts, judge, evidence);
  std::stable_partition(layouts.begin(), layouts.end(),
                        [&](auto& layout) { return !isHybrid(layout) && judge.usesAllTypes(layout); });
  const AtomLayout& first = layouts[0];
  for (const AtomLayout& other : layouts) {
    if (other.find("x") != first.find("x"))
      return {{},
              "the rows fit the atom style " + first.style + " as well as " + other.style +
                  ", with other positions"};
  }
  if (isHybrid(first)) return agreedHybrid(layouts, judge, evidence);
  const bool isInCell = judge.staysNearCell(first, kCellRounding);
  for (const AtomLayout& other : candidates) {
    if (other.find("x") == first.find("x")) continue;
    const bool isLikelier = judge.isUsual(other) && !judge.isUsual(first);
    const bool fitsCellBetter =
        !isInCell && judge.staysNearCell(other, kCellRounding) && judge.spellsAxesAlike(other);
    if (isLikelier || fitsCellBetter) return {first, doubtAbout(first, other)};
  }
  return {first, layouts.size() == 1 || isHybrid(layouts[1]) ? "" : doubtAbout(first, layouts[1])};
}

}  // namespace myriad
