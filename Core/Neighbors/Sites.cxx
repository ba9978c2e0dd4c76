#include "Core/Neighbors/Sites.h"

#include <stdexcept>

#include "Core/Base/Spacing.h"
#include "Core/Neighbors/BrickScan.h"

namespace myriad {
namespace {

/// In cells. Programs leave particles a little outside, which should not cost a copy of all positions.
constexpr double kOverhang = 0.25;

/// What an unshifted particle must lie in, with a margin for rounding.
Box boxBefore(Vec3d shift, const Box& box, double reach) {
  const Vec3d margin =
      (upper(absolute(box.lo), absolute(box.hi)) + absolute(shift)) * 1e-15 + reach * Neighbor::kTie;
  return {box.lo - shift - margin, box.hi - shift + margin};
}

double distanceBetween(Vec3d point, const Box& box) {
  return length(upper(box.lo, lower(box.hi, point)) - point);
}

}  // namespace

PeriodicImages soundImagesOf(const Cell& cell) {
  const PeriodicImages images(cell);
  if (!images.isSound()) throw std::invalid_argument("the periodic cell is flat or not finite");
  return images;
}

Sites::Sites(const ArrayView& positions, const Cell& cell)
    : images_(soundImagesOf(cell)), positions_(positions) {
  for (int axis = 0; axis < 3; ++axis)
    cellsPerLength_[axis] = images_.cell().periodic[axis] ? length(images_.toFractions().rows[axis]) : 0;
  // A few probes spare most unwrapped data a first tree.
  bool isUnwrapped = false;
  for (std::size_t probe = 0; probe < 64 && positions.count > 0; ++probe)
    isUnwrapped |= isFarOut(at(probeIndex(probe, positions.count)));
  if (!isUnwrapped) tree_ = BrickTree(positions_, Quantization::Bits16);
  if (!isUnwrapped && (tree_.empty() || !hasFarOut(tree_.nodes()[0]))) return;
  tree_ = {};
  wrapped_ = Buffer<Vec3d>::generate(positions.count, [&](std::size_t i) { return nearCell(at(i)); });
  positions_ = ArrayView::ofVectors(wrapped_.data(), wrapped_.size());
  tree_ = BrickTree(positions_, Quantization::Bits16);
}

bool Sites::hasFarOut(const BrickNode& node) const {
  if (!isFarOut(node.centre(), node.size.as<double>() * 0.501)) return false;
  if (node.isBrick()) {
    const std::uint32_t* first = tree_.order() + node.first;
    return std::any_of(first, first + node.count,
                       [&](std::uint32_t particle) { return isFarOut(at(particle)); });
  }
  const BrickNode* first = &tree_.nodes()[node.firstChild];
  return std::any_of(first, first + node.childCount,
                     [&](const BrickNode& child) { return hasFarOut(child); });
}

bool Sites::isFarOut(Vec3d position, Vec3d margin) const {
  const Vec3d fromMiddle = absolute(images_.fractionsOf(position) - 0.5);
  const auto isOut = [&](int axis) {
    return cellsPerLength_[axis] > 0 &&
           fromMiddle[axis] + dot(absolute(images_.toFractions().rows[axis]), margin) > 0.5 + kOverhang;
  };
  return isOut(0) || isOut(1) || isOut(2);
}

Vec3d Sites::nearCell(Vec3d position) const {
  return isFarOut(position) ? images_.wrap(position).value_or(kNowhere) : position;
}

template <class Visit>
bool Sites::forEachShift(const Box& box, double reach, const Visit& visit) const {
  constexpr double kMostShifts = 1e6, kMargin = 1e-6;
  const Vec3d middle = images_.fractionsOf(box.centre());
  Vec3d lo, hi;
  for (int axis = 0; axis < 3; ++axis) {
    if (cellsPerLength_[axis] == 0) continue;
    const double half = dot(absolute(images_.toFractions().rows[axis]), box.size()) / 2;
    const double beyond = reach * cellsPerLength_[axis] + kOverhang + kMargin;
    lo[axis] = std::ceil(std::max(middle[axis] - half, -kOverhang) - beyond - 1);
    hi[axis] = std::floor(std::min(middle[axis] + half, 1 + kOverhang) + beyond);
  }
  const Vec3d counts = hi - lo + 1;
  if (!(counts.x * counts.y * counts.z < kMostShifts))
    throw std::invalid_argument("the periodic cell is far thinner than the distance between neighbours");
  const Vec3i first = lo.as<int>(), last = hi.as<int>();
  for (Vec3i n = first; n.z <= last.z; ++n.z) {
    for (n.y = first.y; n.y <= last.y; ++n.y) {
      for (n.x = first.x; n.x <= last.x; ++n.x) {
        if (n != Vec3i{} && !visit(images_.cell().span(n.as<double>()))) return false;
      }
    }
  }
  return true;
}

template <class Visit>
bool Sites::forEachIn(const Box& box, const BrickNode& node, const Visit& visit, SlotRange skipped) const {
  if (!box.overlaps(node.box()) || (node.first >= skipped.first && node.first + node.count <= skipped.second))
    return true;
  for (std::uint32_t i = 0; i < node.childCount; ++i) {
    if (!forEachIn(box, tree_.nodes()[node.firstChild + i], visit, skipped)) return false;
  }
  if (!node.isBrick()) return true;
  BrickSlots slots;
  return visit(slots, slotsNear(tree_, node, box, slots));
}

void Sites::place(Vec3d shift, std::size_t count, Patch& patch) const {
  positions_.visitReal(
      [=, particles = &patch.particles[patch.count], to = &patch.positions[patch.count]](auto* values) {
        for (std::size_t i = 0; i < count; ++i) {
          const auto* from = values + std::size_t{3} * particles[i];
          to[i] = Vec3d{from[0], from[1], from[2]} + shift;
        }
      });
  patch.count += count;
}

void Sites::startPatch(const std::vector<std::uint32_t>& slots, Patch& patch) const {
  std::transform(slots.begin(), slots.end(), patch.particles.begin(),
                 [&](std::uint32_t slot) { return tree_.order()[slot]; });
  patch.count = 0, patch.centres = slots.size();
  place({}, slots.size(), patch);
  Box box;
  for (std::size_t i = 0; i < slots.size(); ++i) box.add(patch.positions[i]);
  patch.centreBox = box;
}

bool Sites::completePatch(const std::vector<std::uint32_t>& slots, double reach, Patch& patch) const {
  const std::uint32_t first = slots.front(), span = slots.back() - first + 1;
  std::vector<std::uint8_t> isCentre(span + 1, span == slots.size());
  for (std::size_t i = 0; span > slots.size() && i < slots.size(); ++i) isCentre[slots[i] - first] = 1;
  isCentre[span] = 0;

  const auto addImages = [&](Vec3d shift) {
    const int isUnshifted = shift == Vec3d{};
    const auto add = [&](const std::uint32_t* found, std::size_t count) {
      if (patch.count + count > Patch::kMostSites) return false;
      std::uint32_t* particles = &patch.particles[patch.count];
      std::size_t added = 0;
      for (std::size_t i = 0; i < count; ++i) {
        particles[added] = tree_.order()[found[i]];
        added += 1 - (isUnshifted & isCentre[std::min(found[i] - first, span)]);
      }
      return place(shift, added, patch), true;
    };
    const SlotRange known =
        isUnshifted && span == slots.size() ? SlotRange(first, first + span) : SlotRange();
    return forEachIn(boxBefore(shift, patch.centreBox, reach), tree_.nodes()[0], add, known);
  };
  if (!addImages({})) return false;
  patch.unshifted = patch.count;
  return forEachShift(patch.centreBox, reach, addImages);
}

/// Branch and bound, nearer nodes first.
class Sites::NearestQuery {
 public:
  NearestQuery(const Sites& sites, Vec3d point, std::size_t count, double bound)
      : sites_(sites), point_(point), count_(count), bound_(bound) {
    // A particle's own images are always enough.
    for (int axis = 0; axis < 3; ++axis) {
      const Cell& cell = sites.images_.cell();
      if (cell.periodic[axis])
        bound_ = std::min(bound_, length(cell.vectors[axis]) * static_cast<double>(count + 1) / 2);
    }
    best_.reserve(count + 1);
  }

  std::vector<Neighbor> run() {
    const BrickNode& root = sites_.tree_.nodes()[0];
    visit(root, {});
    sites_.forEachShift({point_, point_}, bound_, [&](Vec3d shift) { return visit(root, shift), true; });
    return std::move(best_);
  }

 private:
  void visit(const BrickNode& node, Vec3d shift) {
    if (bound_ == 0 && best_.size() == count_) return;  // in a pile, all would tie
    const Box ball = boxBefore(shift, {point_, point_}, bound_);
    if (distanceBetween(point_ - shift, node.box()) > largest(ball.size()) / 2) return;
    if (node.isBrick()) return scan(node, shift, ball);
    std::pair<double, const BrickNode*> children[8];
    for (std::uint32_t i = 0; i < node.childCount; ++i) {
      const BrickNode& child = sites_.tree_.nodes()[node.firstChild + i];
      children[i] = {distanceBetween(point_ - shift, child.box()), &child};
    }
    std::iter_swap(children, std::min_element(children, children + node.childCount));
    for (std::uint32_t i = 0; i < node.childCount; ++i) visit(*children[i].second, shift);
  }

  void scan(const BrickNode& brick, Vec3d shift, const Box& ball) {
    BrickSlots slots;
    for (std::size_t i = 0, found = slotsNear(sites_.tree_, brick, ball, slots); i < found; ++i) {
      const std::uint32_t particle = sites_.tree_.order()[slots[i]];
      const Vec3d vector = sites_.at(particle) + shift - point_;
      if (dot(vector, vector) > bound_ * bound_ * Neighbor::kTie) continue;
      const Neighbor neighbor{vector, Neighbor::orderOf(vector), particle};
      best_.insert(std::upper_bound(best_.begin(), best_.end(), neighbor), neighbor);
      if (best_.size() > count_) best_.pop_back();
      if (best_.size() == count_) bound_ = length(best_.back().vector);
    }
  }

  const Sites& sites_;
  Vec3d point_;
  std::size_t count_;
  double bound_;
  std::vector<Neighbor> best_;
};

std::vector<Neighbor> Sites::nearestTo(Vec3d position, int count, double bound) const {
  if (tree_.empty()) return {};
  return NearestQuery(*this, nearCell(position), count, bound).run();
}

bool Sites::reaches(Vec3d point, double distance) const {
  point = nearCell(point);
  if (tree_.empty() || !isFinite(point)) return false;
  const auto isClear = [&](Vec3d shift) {
    return forEachIn(boxBefore(shift, {point, point}, distance), tree_.nodes()[0],
                     [&](const std::uint32_t* slots, std::size_t count) {
                       return std::none_of(slots, slots + count, [&](std::uint32_t slot) {
                         const Vec3d vector = at(tree_.order()[slot]) + shift - point;
                         return dot(vector, vector) <= distance * distance;
                       });
                     });
  };
  return !isClear({}) || !forEachShift({point, point}, distance, isClear);
}

}  // namespace myriad
