// Columns that are worked out from others.
#include <utility>

#include "Core/Base/Elements.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Frames/Layers.h"
#include "Readers/Frames/NamedElements.h"

namespace myriad {
namespace {

class WithElements final : public TrajectoryLayer {
 public:
  using TrajectoryLayer::TrajectoryLayer;

  FrameHeader header(std::size_t frame) override {
    FrameHeader header = inner_->header(frame);
    const Plan plan = planFor(frame, header);
    if (plan.addsElement) header.columns.push_back(elementColumn());
    if (plan.addsRadius) header.columns.emplace_back(realColumn("radius")).isFromElements = true;
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const FrameHeader header = inner_->header(frame);
    Plan plan = planFor(frame, header);
    Request inner = request;
    plan.addsRadius &= request.wants("radius");
    if (plan.addsRadius) inner.skipped.erase("element");
    const bool readsNames = (plan.addsElement || header.hasAtomNames) && inner.wants("element");
    const NamedElements* names = readsNames ? &namesOf(frame, header) : nullptr;
    if (names) names->addNeeds(inner);
    inner_->read(frame, inner, [&](Chunk& chunk) {
      if (names) names->setElements(chunk);
      if (plan.addsRadius) addRadii(chunk, header.angstrom);
      sink(chunk);
    });
  }

 private:
  struct Plan {
    bool addsElement, addsRadius;
  };

  Plan planFor(std::size_t frame, const FrameHeader& header) {
    const Column* own = header.find("element");
    const bool addsElement = !own && !header.elementSource.empty() && namesOf(frame, header).areOfAtoms();
    const bool hasElement = addsElement || (own && !own->isText && own->components == 1);
    return {addsElement, hasElement && header.angstrom > 0 && !header.find("radius")};
  }

  /// The first frame speaks for all that look like it, so that playing a trajectory costs no more samples.
  const NamedElements& namesOf(std::size_t frame, const FrameHeader& header) {
    if (!std::exchange(hasTriedFirst_, true)) {
      try {
        first_.emplace(*inner_, 0, inner_->header(0), NamedElements::Sample::Wide);
      } catch (const ReadError&) {
        // Reading the first frame reports its damage, which must not spoil the others.
      }
    }
    if (first_ && first_->fits(header)) return *first_;
    if (!latest_ || latestFrame_ != frame)
      latest_.emplace(*inner_, frame, header, NamedElements::Sample::Head);
    latestFrame_ = frame;
    return *latest_;
  }

  static void addRadii(Chunk& chunk, double angstrom) {
    const double* elements = chunk.find("element")->values;
    const auto& known = elementRadii();
    double* radii = chunk.add("radius").values;
    for (std::size_t i = 0; i < chunk.count; ++i) {
      radii[i] =
          angstrom * known[elements[i] > 0 && elements[i] < kElements ? static_cast<int>(elements[i]) : 0];
    }
  }

  std::optional<NamedElements> first_, latest_;
  std::size_t latestFrame_ = 0;
  bool hasTriedFirst_ = false;
};

const std::string kImageFlags[] = {"ix", "iy", "iz"};

class WithUnwrapping final : public TrajectoryLayer {
 public:
  using TrajectoryLayer::TrajectoryLayer;

  FrameHeader header(std::size_t frame) override {
    FrameHeader header = inner_->header(frame);
    if (!canUnwrap(header)) return header;
    header.columns[0].type = ValueType::Float64;  // many cells away, a float loses digits
    header.isUnwrapped = true;
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const FrameHeader header = inner_->header(frame);
    if (!canUnwrap(header) || !request.wants(kPosition)) return inner_->read(frame, request, sink);
    Request inner = request;
    for (const std::string& flag : kImageFlags) inner.skipped.erase(flag);
    inner_->read(frame, inner, [&](Chunk& chunk) {
      double* positions = chunk.find(kPosition)->values;
      for (int axis = 0; axis < 3; ++axis) {
        const ChunkColumn* flags = chunk.find(kImageFlags[axis]);
        for (std::size_t i = 0; flags && i < chunk.count; ++i) {
          for (int k = 0; k < 3; ++k)
            positions[3 * i + k] +=
                flags->values[i] * header.cell->vectors[axis][k] * !header.unwrappedAxes[k];
        }
      }
      sink(chunk);
    });
  }
};

}  // namespace

TrajectoryPtr withElements(TrajectoryPtr inner) { return std::make_unique<WithElements>(std::move(inner)); }

bool canUnwrap(const FrameHeader& header) {
  const auto isPresent = [&](const std::string& flag) { return header.find(flag) != nullptr; };
  return !header.isUnwrapped && header.cell && std::any_of(kImageFlags, kImageFlags + 3, isPresent);
}

TrajectoryPtr withUnwrapping(NamedTrajectory inner, const Monitor& monitor) {
  const FrameHeader first = inner.trajectory->header(0);
  if (!first.isUnwrapped && !canUnwrap(first))
    monitor.warn(inner.name + ": has no image flags, so Unwrap does nothing");
  return std::make_unique<WithUnwrapping>(std::move(inner.trajectory));
}

}  // namespace myriad
