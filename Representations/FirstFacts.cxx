#include "Representations/FirstFacts.h"

#include <vtkFieldData.h>
#include <vtkPointData.h>

#include <set>
#include <sstream>

#include "Core/Base/Bounds.h"
#include "Data/CellKinds.h"
#include "Data/Particles.h"

namespace myriad {
namespace {

/// One rank's largest block, with questions that all ranks answer together.
class InputSurvey {
 public:
  InputSurvey(const Ranks& ranks, vtkDataSet* block)
      : particles_(Particles::of(block)), ranks_(particles_->holdersAmong(ranks)) {}

  bool has(const char* name) const { return ranks_.any(array(name) != nullptr); }

  /// Radii of elements are wrong if they are far too small to see, or if more particles lie just beyond one
  /// than any matter has there. The distance to the nearest cannot tell: it is 0.15 Å in some models of
  /// water.
  bool radiiMisfit(double spacing) const {
    constexpr double kLeastShare = 0.03, kJustBeyond = 1.25, kMostThere = 10;
    const bool isOwn =
        array("radius") && particles_->data()->GetFieldData()->HasArray(kRadiusFromElementArray);
    if (!ranks_.any(isOwn) || !(spacing > 0)) return false;
    const double least = -ranks_.largest(isOwn ? -array("radius")->GetRange(0)[0] : -HUGE_VAL);
    const double most = ranks_.largest(isOwn ? array("radius")->GetRange(0)[1] : 0);
    if (spacing > kJustBeyond * least) return most < kLeastShare * spacing;
    if (least > 2 * length(particles_->boundsOver(ranks_).size())) return true;
    std::vector<float> counts =
        particles_->countsNear(particles_->probesOver(ranks_, 16), kJustBeyond * least);
    ranks_.sum(counts);
    std::sort(counts.begin(), counts.end());
    return !counts.empty() && counts[counts.size() / 2] > kMostThere;
  }

  std::string colorArray(bool radiiMisfit) const {
    if (ranks_.any(array("structure") && particles_->data()->GetFieldData()->HasArray("structure_names")))
      return "structure";
    for (const char* name : {"color", "intensity"}) {
      if (has(name)) return name;
    }
    const bool hasElements = has("element");
    if (hasElements && elementsSayEnough(radiiMisfit)) return "element";
    for (const char* name : {"type", "residue_name", "name"}) {
      if (has(name)) return name;
    }
    return hasElements ? "element" : "";
  }

 private:
  vtkDataArray* array(const char* name) const {
    vtkDataSet* data = particles_->data();
    return data && data->GetNumberOfPoints() > 0 ? data->GetPointData()->GetArray(name) : nullptr;
  }

  std::set<int> categories(const char* name) const {
    const std::vector<int> all =
        ranks_.gatherAll(array(name) ? particles_->categoriesOf(array(name)) : std::vector<int>());
    return {all.begin(), all.end()};
  }

  /// A force field has many types for each element, and its users still want the elements' colours.
  bool elementsSayEnough(bool radiiMisfit) const {
    const std::set<int> elements = categories("element");
    const bool hasMoreTypes = categories("type").size() > elements.size(), hasUnknown = elements.count(0) > 0;
    if (radiiMisfit && (hasUnknown || hasMoreTypes)) return false;
    return !(hasMoreTypes && elements.size() == 1) && !(hasUnknown && isMostlyUnknown());
  }

  bool isMostlyUnknown() const {
    const VtkArray elements = particles_->array("element", {1}, "", [](const std::string&) {});
    const std::vector<std::size_t> sample = sampleIndices(elements.view.count);
    std::vector<float> balance(1);
    for (const std::size_t i : sample)
      balance[0] += (elements.view.at(i) == 0 ? 1.f : -1.f) * static_cast<float>(elements.view.count) /
                    static_cast<float>(sample.size());
    ranks_.sum(balance);
    return balance[0] > 0;
  }

  std::unique_ptr<Particles> particles_;
  Ranks ranks_;
};

}  // namespace

FirstFacts FirstFacts::of(const Ranks& ranks, vtkDataObject* data, double spacing) {
  FirstFacts facts;
  const std::vector<DataBlock> blocks = blocksOf(data);
  const auto isOther = [](const DataBlock& block) { return !myriad::looksLikeParticles(block.data); };
  facts.looksLikeParticles = !ranks.any(std::any_of(blocks.begin(), blocks.end(), isOther));
  if (!facts.looksLikeParticles) return facts;
  vtkDataSet* block = largestBlockOf(data);
  vtkDataArray* fuller = block ? block->GetFieldData()->GetArray(kFullerTimeArray) : nullptr;
  const double time =
      ranks.largest(fuller && fuller->GetNumberOfTuples() > 0 ? fuller->GetComponent(0, 0) : -HUGE_VAL);
  facts.fullerTime = std::isfinite(time) ? time : NAN;
  const InputSurvey survey(ranks, block);
  facts.radiiMisfit = survey.radiiMisfit(spacing);
  facts.colorArray = survey.colorArray(facts.radiiMisfit);
  return facts;
}

std::string FirstFacts::text() const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  const bool hasTime = std::isfinite(fullerTime);
  text << looksLikeParticles << ' ' << radiiMisfit << ' ' << hasTime << ' ' << (hasTime ? fullerTime : 0)
       << ' ' << colorArray;
  return text.str();
}

FirstFacts FirstFacts::fromText(const std::string& text) {
  FirstFacts facts;
  bool hasTime = false;
  std::istringstream words(text);
  words.imbue(std::locale::classic());
  words >> facts.looksLikeParticles >> facts.radiiMisfit >> hasTime >> facts.fullerTime >> facts.colorArray;
  if (!hasTime) facts.fullerTime = NAN;
  return facts;
}

}  // namespace myriad
