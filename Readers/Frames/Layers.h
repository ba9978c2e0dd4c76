#pragma once

#include "Readers/Formats/Trajectory.h"

// Trajectories made of others, from which `openTrajectory` builds its result.
namespace myriad {

struct NamedTrajectory {
  std::string name;
  TrajectoryPtr trajectory;
};

/// The frames of one part after those of the other.
TrajectoryPtr joinSeries(std::vector<NamedTrajectory> parts);
/// Each frame holds the particles of that step in all parts. Steps that some part lacks are left out.
TrajectoryPtr joinPieces(std::vector<NamedTrajectory> parts, const Monitor& monitor);
/// Gives another time to a trajectory of one frame.
TrajectoryPtr withTime(TrajectoryPtr inner, double time);
/// Adds `element` from names and `radius` from `element`.
TrajectoryPtr withElements(TrajectoryPtr inner);
/// Whether there are image flags that the positions do not yet include.
bool canUnwrap(const FrameHeader& header);
TrajectoryPtr withUnwrapping(NamedTrajectory inner, const Monitor& monitor);
/// Adds the lasting columns and the bonds of the topology's first frame.
TrajectoryPtr withTopology(NamedTrajectory inner, NamedTrajectory topology, const Monitor& monitor);
/// Takes each frame's bonds from a file that `listsBonds`. `columns` names those of the two ids, or is empty.
TrajectoryPtr withChangingBonds(NamedTrajectory inner, NamedTrajectory bonds, const std::string& columns,
                                const Monitor& monitor);

/// Passes everything on to another trajectory.
class TrajectoryLayer : public Trajectory {
 public:
  explicit TrajectoryLayer(TrajectoryPtr inner) : inner_(std::move(inner)) { stamps_ = inner_->stamps(); }

  void readBonds(std::size_t frame, const BondSink& sink) override { inner_->readBonds(frame, sink); }
  std::vector<FileSpan> spansOf(std::size_t frame) const override { return inner_->spansOf(frame); }
  void rest() override { inner_->rest(); }

 protected:
  TrajectoryPtr inner_;
};

}  // namespace myriad
