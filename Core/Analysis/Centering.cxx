#include "Core/Analysis/Centering.h"

#include <Eigen/Geometry>
#include <Eigen/SVD>

namespace myriad {
namespace {

template <class Term>
Vec3d sumOverRanks(const Ranks& ranks, std::size_t count, const Term& term) {
  Vec3d own, all;
  for (std::size_t i = 0; i < count; ++i) own = own + term(i);
  for (const Vec3d part : ranks.gather(own)) all = all + part;
  return all;
}

Vec3d circularMean(const Ranks& ranks, const std::vector<Landmark>& landmarks, const PeriodicImages& images) {
  Vec3d fractions;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3d sum = sumOverRanks(ranks, landmarks.size(), [&](std::size_t i) {
      const double angle = 2 * kPi * images.fractionsOf(landmarks[i].anchor)[axis];
      return Vec3d{std::cos(angle), std::sin(angle), 0};
    });
    fractions[axis] = std::atan2(sum.y, sum.x) / (2 * kPi);
  }
  return images.cell().origin + images.cell().span(fractions);
}

}  // namespace

Vec3d gatherAboutMean(const Ranks& ranks, std::vector<Landmark>& landmarks, const PeriodicImages& images) {
  constexpr int kMostRounds = 16;  // a selection that fills the cell has no one middle, and settles slowly
  const auto count = static_cast<double>(ranks.offsets(landmarks.size()).back());
  Vec3d centre = circularMean(ranks, landmarks, images);
  for (int round = 0; round < kMostRounds; ++round) {
    bool hasMoved = round == 0;
    for (Landmark& landmark : landmarks) {
      const Vec3d shift = shiftTowards(centre, landmark.anchor, images);
      landmark.position = landmark.position + shift, landmark.anchor = landmark.anchor + shift;
      hasMoved |= shift != Vec3d{};
    }
    if (!ranks.any(hasMoved)) break;
    centre =
        sumOverRanks(ranks, landmarks.size(), [&](std::size_t i) { return landmarks[i].position; }) / count;
  }
  return centre;
}

Motion fitOnto(const Ranks& ranks, const std::vector<Landmark>& landmarks,
               const std::vector<Landmark>& reference) {
  std::vector<Vec3d> from, to;
  for (const Landmark& landmark : landmarks) {
    const auto found = std::lower_bound(reference.begin(), reference.end(), landmark.id,
                                        [](const Landmark& one, std::int64_t id) { return one.id < id; });
    if (found == reference.end() || found->id != landmark.id) continue;
    from.push_back(landmark.position), to.push_back(found->position);
  }
  const auto count = static_cast<double>(ranks.offsets(from.size()).back());
  if (count < 3)
    throw std::runtime_error(
        "Fit needs three particles that CenterOn selects in the first frame and in this");
  const Vec3d source = sumOverRanks(ranks, from.size(), [&](std::size_t i) { return from[i]; }) / count;
  const Vec3d target = sumOverRanks(ranks, to.size(), [&](std::size_t i) { return to[i]; }) / count;
  Eigen::Matrix3d covariance;
  for (int row = 0; row < 3; ++row) {
    const Vec3d sum = sumOverRanks(ranks, to.size(),
                                   [&](std::size_t i) { return (from[i] - source) * (to[i] - target)[row]; });
    covariance.row(row) << sum.x, sum.y, sum.z;
  }
  const Eigen::JacobiSVD<Eigen::Matrix3d> parts(covariance, Eigen::ComputeFullU | Eigen::ComputeFullV);
  Eigen::Matrix3d left = parts.matrixU();
  if (left.determinant() * parts.matrixV().determinant() < 0) left.col(2) *= -1;  // no mirror image
  const Eigen::Matrix3d rotation = left * parts.matrixV().transpose();
  const Eigen::Quaterniond turn(rotation);
  Motion motion{{}, {turn.w(), turn.x(), turn.y(), turn.z()}};
  for (int row = 0; row < 3; ++row)
    motion.map.rows[row] = {rotation(row, 0), rotation(row, 1), rotation(row, 2)};
  motion.map.shift = target - motion.map.direction(source);
  return motion;
}

}  // namespace myriad
