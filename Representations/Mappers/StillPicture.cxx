#include "Representations/Mappers/StillPicture.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkRenderer.h>

#include "Data/Particles.h"
#include "Representations/Mappers/VtkView.h"
#include "vtkMyriadMapper.h"

namespace myriad {
namespace {

using Ownership = std::function<bool(int x, int y, float depth)>;

/// Each pixel goes to the rank at whose place ParaView's compositing then blends it rightly.
Ownership ownershipOf(const Ranks& ranks, bool areOrdered, const Camera& camera, const Box& region,
                      std::vector<int> sceneHolders) {
  const int self = ranks.self(), width = camera.viewport().width();
  if (ranks.count() == 1 || (!areOrdered && sceneHolders.empty())) return {};
  if (!areOrdered) {
    return [=, holders = std::move(sceneHolders)](int x, int y, float) {
      const int holder = holders[static_cast<std::size_t>(y) * width + x];
      return holder < 0 || holder == self;
    };
  }
  return [=](int x, int y, float depth) {
    const Vec3d point = camera.pointAt(x, y, camera.depthAt(x, y, depth));
    return region.empty() ? self == 0 : region.contains(point);
  };
}

template <class Keeps>
void copyPixels(const Image& from, Image& to, const Keeps& keeps) {
  const PixelRect& region = from.region;
  to.resize(region);
#pragma omp parallel for
  for (int y = region.bottom; y < region.top; ++y) {
    for (int x = region.left; x < region.right; ++x) {
      const std::size_t i = from.indexOf(x, y);
      to.color[i] = from.color[i];
      to.depth[i] =
          from.depth[i] < 1 && keeps(x, y, from.color[i], from.depth[i]) ? from.depth[i] : kNoWindowDepth;
    }
  }
}

}  // namespace

std::shared_ptr<StillPicture> StillPicture::of(vtkRenderer* renderer) {
  static std::vector<std::weak_ptr<StillPicture>> all;
  all.erase(std::remove_if(all.begin(), all.end(), [](const auto& one) { return one.expired(); }), all.end());
  for (const auto& one : all) {
    if (one.lock()->renderer_ == renderer) return one.lock();
  }
  auto picture = std::make_shared<StillPicture>(renderer);
  all.push_back(picture);
  return picture;
}

StillPicture::StillPicture(vtkRenderer* renderer) : renderer_(renderer) {
  for (const auto event : {vtkCommand::StartEvent, vtkCommand::EndEvent})
    observers_.push_back(renderer->AddObserver(event, this, &StillPicture::forgetFrame));
}

StillPicture::~StillPicture() {
  for (const unsigned long observer : observers_) {
    if (renderer_) renderer_->RemoveObserver(observer);
  }
}

void StillPicture::forgetFrame() {
  projection_ = 0;
  leader_ = nullptr;
  solidCarrier_ = veilCarrier_ = nullptr;
  hasFringe_ = false;
}

std::vector<StillPicture::Member> StillPicture::membersWith(const Member& leader) const {
  std::vector<Member> members;
  for (vtkProp* prop : visiblePropsOf(renderer_)) {
    auto* actor = vtkActor::SafeDownCast(prop);
    auto* mapper = actor ? vtkMyriadMapper::SafeDownCast(actor->GetMapper()) : nullptr;
    if (mapper && mapper->TakesSamples(renderer_)) members.push_back({mapper, actor});
  }
  // It may be part of an assembly.
  if (!isAmong(members, leader.actor)) members.push_back(leader);
  return members;
}

bool StillPicture::isAmong(const std::vector<Member>& members, const vtkProp* prop) {
  return std::any_of(members.begin(), members.end(), [&](const Member& one) { return one.actor == prop; });
}

bool StillPicture::hasOtherTranslucency(const std::vector<Member>& members) const {
  const std::vector<vtkProp*> props = visiblePropsOf(renderer_);
  return std::any_of(props.begin(), props.end(), [&](vtkProp* prop) {
    return !isAmong(members, prop) && prop->HasTranslucentPolygonalGeometry();
  });
}

void StillPicture::drawLaterProps(vtkActor* actor, const std::vector<Member>& members) const {
  const std::vector<vtkProp*> props = visiblePropsOf(renderer_);
  for (auto prop = std::find(props.begin(), props.end(), actor); prop != props.end(); ++prop) {
    if (!isAmong(members, *prop)) (*prop)->RenderOpaqueGeometry(renderer_);
  }
}

DepthMap StillPicture::readSceneDepth(const GlState& state, const Member& leader) {
  const PixelRect viewport = state.viewport();
  std::vector<float> depths = (leader.actor->IsRenderingTranslucentPolygonalGeometry()
                                   ? composite_.findSceneDepth(state, leader.mapper, leader.actor)
                                   : composite_.copyDepthBuffer(state))
                                  .read();
  const bool fits = depths.size() == static_cast<std::size_t>(viewport.width()) * viewport.height();
  if (!fits || std::none_of(depths.begin(), depths.end(), [](float depth) { return depth < 1; })) return {};
  return {std::move(depths), viewport.width()};
}

void StillPicture::upload(const GlState& state, const Member& leader, const Ownership& owns) {
  const std::vector<Image>& layers = picture_.layers();
  const PixelRect viewport{0, 0, state.viewport().width(), state.viewport().height()};
  const auto put = [&](const Image& image, Rgba leastAlpha, Rgba mostAlpha, Layer& layer) {
    const bool isWhole = !owns && leastAlpha == 0 && mostAlpha == 255;
    if (!isWhole) {
      copyPixels(image, part_, [&](int x, int y, Rgba color, float depth) {
        return color >> 24 >= leastAlpha && color >> 24 <= mostAlpha && (!owns || owns(x, y, depth));
      });
    }
    layer.upload(isWhole ? image : part_, viewport);
  };
  const bool isLate = leader.actor->IsRenderingTranslucentPolygonalGeometry();
  veils_.resize(layers.size() - (isLate || hasFringe_ ? 0 : 1));
  for (std::size_t i = 0; i < veils_.size(); ++i)
    put(layers[i], 0, i + 1 == layers.size() && !isLate ? 254 : 255, veils_[i]);
  solid_.hasSoftEdges = true;
  if (!isLate) put(layers.back(), hasFringe_ ? 255 : 0, 255, solid_);
}

void StillPicture::make(const Member& leader) {
  constexpr int kInterleavedVeils = 8;
  const std::vector<Member> members = membersWith(leader);
  if (!leader.actor->IsRenderingTranslucentPolygonalGeometry()) drawLaterProps(leader.actor, members);
  const GlState state(static_cast<vtkOpenGLRenderWindow*>(renderer_->GetRenderWindow()));
  // The first, unlike the leader, is the same on all ranks.
  vtkMyriadMapper& first = *members[0].mapper;
  SampledPicture::Setting setting;
  setting.ranks = *first.Group;
  setting.viewport = {0, 0, state.viewport().width(), state.viewport().height()};
  const Ranks& ranks = setting.ranks;
  ranks.together([&] {
    setting.scene = readSceneDepth(state, leader);
    std::vector<int> sceneHolders = shareDepths(ranks, setting.viewport, setting.scene);
    for (const Member& member : members)
      setting.subjects.push_back(member.mapper->JoinStill(state, renderer_, member.actor));
    hasFringe_ = ranks.any(hasOtherTranslucency(members));
    const auto isTranslucent = [](const Subject& subject) { return subject.isTranslucent; };
    if (ranks.any(std::any_of(setting.subjects.begin(), setting.subjects.end(), isTranslucent)))
      setting.veils = hasFringe_ ? kInterleavedVeils : 1;
    picture_.refine(setting, first.RefineSeconds,
                    [&](double share) { renderer_->InvokeEvent(vtkCommand::ProgressEvent, &share); });
    // A rank may get veils of others' particles when all its own are opaque.
    hasFringe_ |= setting.veils > 0 && ranks.count() > 1;
    upload(state, leader,
           ownershipOf(ranks, first.RanksAreOrdered,
                       cameraOf(renderer_, members[0].actor, state.viewport(), nullptr),
                       first.Input->share().region, std::move(sceneHolders)));
  });
}

void StillPicture::render(vtkMyriadMapper* mapper, vtkActor* actor) {
  const bool isTranslucent = actor->IsRenderingTranslucentPolygonalGeometry();
  const vtkMTimeType projection = renderer_->GetActiveCamera()->GetMTime();
  if (projection != projection_) {
    forgetFrame();
    projection_ = projection;
    solid_.region = {};
    for (Layer& veil : veils_) veil.region = {};
    make({mapper, actor});
    leader_ = mapper;
  }
  const vtkActor*& carrier = isTranslucent ? veilCarrier_ : solidCarrier_;
  if (!carrier) carrier = actor;
  if (carrier != actor) return;
  const GlState state(static_cast<vtkOpenGLRenderWindow*>(renderer_->GetRenderWindow()));
  if (!isTranslucent) return composite_.draw(state, mapper, actor, solid_, false);
  for (auto veil = veils_.rbegin(); veil != veils_.rend(); ++veil)
    composite_.draw(state, mapper, actor, *veil, true);
}

}  // namespace myriad
