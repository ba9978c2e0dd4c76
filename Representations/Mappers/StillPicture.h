#pragma once

#include <vtkWeakPointer.h>

#include "Core/Sampling/SampledPicture.h"
#include "Representations/Passes/CompositePass.h"

class vtkActor;
class vtkMyriadMapper;
class vtkRenderer;

namespace myriad {

/// Puts the `SampledPicture` of one renderer into VTK's frame. All mappers that take samples share it, since
/// an edge can only be blended once all that is behind it is known. The first that VTK calls makes the
/// picture, after drawing the opaque props that would have come later.
class StillPicture {
 public:
  /// Its holders must release it with the renderer's context current.
  static std::shared_ptr<StillPicture> of(vtkRenderer* renderer);
  explicit StillPicture(vtkRenderer* renderer);
  ~StillPicture();
  StillPicture(const StillPicture&) = delete;
  StillPicture& operator=(const StillPicture&) = delete;

  /// In place of a mapper's own drawing. Collective.
  void render(vtkMyriadMapper* mapper, vtkActor* actor);

  /// Whether an opaque mapper has edges left for this frame's translucent pass.
  bool hasVeilsFor(const vtkMyriadMapper* mapper) const { return mapper == leader_ && hasFringe_; }
  double progress() const { return picture_.progress(); }

 private:
  struct Member {
    vtkMyriadMapper* mapper;
    vtkActor* actor;
  };

  static bool isAmong(const std::vector<Member>& members, const vtkProp* prop);
  void forgetFrame();
  std::vector<Member> membersWith(const Member& leader) const;
  bool hasOtherTranslucency(const std::vector<Member>& members) const;
  void drawLaterProps(vtkActor* actor, const std::vector<Member>& members) const;
  DepthMap readSceneDepth(const GlState& state, const Member& leader);
  void make(const Member& leader);
  void upload(const GlState& state, const Member& leader, const std::function<bool(int, int, float)>& owns);

  vtkWeakPointer<vtkRenderer> renderer_;
  std::vector<unsigned long> observers_;
  SampledPicture picture_;
  CompositePass composite_;
  Layer solid_;
  std::vector<Layer> veils_;
  Image part_;

  // Of the current frame.
  vtkMTimeType projection_ = 0;
  const vtkMyriadMapper* leader_ = nullptr;
  const vtkActor *solidCarrier_ = nullptr, *veilCarrier_ = nullptr;
  bool hasFringe_ = false;  ///< opaque pixels that other translucent props must show through
};

}  // namespace myriad
