#include "vtkMyriadParticleWrap.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Crossings.h"
#include "Filters/FilterInput.h"
#include "Filters/Identities.h"
#include "Filters/Wrapping.h"

using namespace myriad;

struct vtkMyriadParticleWrap::History {
  Crossings crossings;
  WholeSystem molecules;
  std::vector<Landmark> reference;  ///< the selection in the first frame, by id
  vtkMTimeType referenceStamp = 0;  ///< of the settings that it was made with
  std::size_t rows = 0;             ///< in the first frame, if it has no `id`
};

vtkStandardNewMacro(vtkMyriadParticleWrap);

vtkMyriadParticleWrap::vtkMyriadParticleWrap()
    : vtkMyriadTimeFilter("wrap particles"), Past(std::make_unique<History>()) {}

vtkMyriadParticleWrap::~vtkMyriadParticleWrap() = default;

void vtkMyriadParticleWrap::Forget() { this->Past = std::make_unique<History>(); }

bool vtkMyriadParticleWrap::LacksReference() const {
  return this->Fit && !isBlank(this->CenterOn) && this->Past->referenceStamp != this->MTime.GetMTime();
}

std::optional<std::size_t> vtkMyriadParticleWrap::FrameToSee() const {
  if (this->Frame > 0 && this->LacksReference()) return 0;
  const std::size_t next = this->Past->crossings.framesSeen();
  return this->Mode == IN_TIME && next < this->Frame ? std::optional(next) : std::nullopt;
}

std::optional<std::size_t> vtkMyriadParticleWrap::FrameToChange() const {
  return this->Mode == IN_TIME || this->Fit ? std::optional(this->Frame) : std::nullopt;
}

void vtkMyriadParticleWrap::See(const FilterRun& run, vtkPolyData* data, std::size_t frame) {
  FilterRun part = run;
  part.monitor = run.monitor.step(frame, this->Frame + 1);
  this->Wrap(part, data, frame);
}

void vtkMyriadParticleWrap::Change(const FilterRun& run, vtkPolyData* data) try {
  run.ranks.together([&] { this->Wrap(run, data, this->Frame); });
} catch (...) {
  this->Forget();  // on all ranks alike, since a frame may be half recorded
  throw;
}

void vtkMyriadParticleWrap::Wrap(const FilterRun& run, vtkPolyData* data, std::size_t frame) {
  if (this->Fit && isBlank(this->CenterOn)) throw std::runtime_error("Fit needs an expression in CenterOn");
  Wrapping wrapping(run, data, this->CenterOn);
  History& past = *this->Past;
  std::optional<Identities> identities;
  ArrayView ids;
  if (this->Mode == IN_TIME || this->Fit) {
    ids = identities.emplace(run, data).ids;
    if (frame == 0) past.rows = identities->rows;
    identities->checkAgainst(past.rows);
    if (this->Mode == IN_TIME && past.crossings.framesSeen() == frame)
      past.crossings.see(run.ranks, ids, wrapping.positions().first(identities->owned), wrapping.images());
  }
  if (frame < this->Frame && !this->LacksReference()) return run.monitor.progress(1);

  if (this->Mode == IN_TIME) wrapping.moveBy(past.crossings.countsIn(run.ranks, frame, ids));
  if (this->Mode == MOLECULES) wrapping.makeMoleculesWhole(past.molecules);
  const std::vector<Landmark> landmarks = wrapping.centre(ids);
  if (this->LacksReference()) {
    past.reference = run.ranks.gatherAll(landmarks);
    std::sort(past.reference.begin(), past.reference.end(), [](auto& a, auto& b) { return a.id < b.id; });
    past.referenceStamp = this->MTime.GetMTime();
  }
  wrapping.finish(this->Fit ? std::optional(fitOnto(run.ranks, landmarks, past.reference)) : std::nullopt);
}
