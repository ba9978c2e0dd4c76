#include "vtkMyriadComparison.h"

#include <vtkPolyData.h>

#include <utility>

#include "Core/Analysis/Deformation.h"
#include "Core/Base/Homes.h"
#include "Filters/AnalysisRun.h"
#include "Filters/Identities.h"

namespace {

vtkSmartPointer<vtkPolyData> sharing(vtkPolyData* data) {
  auto copy = vtkSmartPointer<vtkPolyData>::New();
  copy->ShallowCopy(data);
  return copy;
}

}  // namespace

class vtkMyriadComparison::Reference {
 public:
  Reference(int frame, vtkPolyData* data) : frame_(frame), data_(sharing(data)) {}

  int frame() const { return frame_; }

  /// Collective.
  myriad::Deformation deformationOf(const myriad::AnalysisRun& run) {
    using namespace myriad;
    if (run.ranks.any(!places_)) index(run);
    const Identities now(run, run.data());
    now.checkAgainst(rows_);
    if ((now.rows > 0) != (rows_ > 0) && run.ranks.any(now.ids.count > 0) && total_ > 0)
      throw std::runtime_error("only one of this frame and the reference frame has the point array 'id'");
    const HomeRegister<Id> unique(run.ranks, now.owned,
                                  [&](std::size_t i) { return Id{now.ids.wholeAt(i)}; });
    Deformation deformation{
        run.positions(),
        places_->lookUp(run.ranks, now.ids,
                        [](const Place* place) { return place ? place->position : kNowhere; }),
        run.cell(), cell_.exists() && run.cell().exists() ? cell_ : run.cell()};
    deformation.referenceCell.periodic = run.cell().periodic;
    leaveOutStrangers(run, now.ids, deformation.references);
    return deformation;
  }

 private:
  struct Id {
    std::int64_t id;
  };
  struct Place {
    std::int64_t id;
    myriad::Vec3d position;
  };

  /// This waits for the first comparison, so that after an error the output is the frame that was asked for.
  void index(const myriad::FilterRun& run) {
    const myriad::Identities then(run, data_);
    const myriad::VtkArray positions = myriad::positionsOf(data_);
    cell_ = run.commonCell(data_), rows_ = then.rows, total_ = run.ranks.total(then.owned);
    run.ranks.together([&] {
      places_.emplace(run.ranks, then.owned, [&](std::size_t i) {
        return Place{then.ids.wholeAt(i), positions.view.vectorAt(i)};
      });
    });
    data_ = nullptr;
  }

  void leaveOutStrangers(const myriad::AnalysisRun& run, const myriad::ArrayView& ids,
                         myriad::Buffer<myriad::Vec3d>& references) const {
    const myriad::ArrayView positions = run.positions();
    std::int64_t least = INT64_MAX;
#pragma omp parallel for reduction(min : least)
    for (std::size_t i = 0; i < ids.count; ++i) {
      if (std::isnan(references[i].x)) least = std::min(least, ids.wholeAt(i));
      if (!isFinite(positions.vectorAt(i))) references[i] = myriad::kNowhere;
    }
    for (const std::int64_t other : run.ranks.gather(least)) least = std::min(least, other);
    if (least == INT64_MAX) return;
    run.monitor.warn("Some particles, such as the one with the id " + std::to_string(least) +
                     ", are missing from reference frame " + std::to_string(frame_) +
                     ". Their values are NaN.");
  }

  int frame_;
  vtkSmartPointer<vtkPolyData> data_;
  std::optional<myriad::HomeRegister<Place>> places_;
  myriad::Cell cell_;
  std::size_t rows_ = 0, total_ = 0;
};

vtkMyriadComparison::vtkMyriadComparison(const char* task) : vtkMyriadAnalysis(task, false) {}
vtkMyriadComparison::~vtkMyriadComparison() = default;

void vtkMyriadComparison::Forget() { this->Past = nullptr, this->Waiting = nullptr; }

std::optional<std::size_t> vtkMyriadComparison::FrameToSee() const {
  const auto reference = static_cast<std::size_t>(this->ReferenceFrame);
  if (reference >= this->Times.size() || (this->Past && this->Past->frame() == this->ReferenceFrame))
    return std::nullopt;
  return !this->Waiting && this->Time == this->Times[this->Frame] ? this->Frame : reference;
}

void vtkMyriadComparison::See(const myriad::FilterRun&, vtkPolyData* particles, std::size_t frame) {
  if (frame == static_cast<std::size_t>(this->ReferenceFrame)) {
    this->Past = std::make_unique<Reference>(this->ReferenceFrame, particles);
  } else {
    this->Waiting = sharing(particles);
  }
}

std::optional<std::size_t> vtkMyriadComparison::FrameToChange() const {
  return this->Waiting ? std::optional<std::size_t>(this->ReferenceFrame) : std::nullopt;
}

void vtkMyriadComparison::Change(const myriad::FilterRun& run, vtkPolyData* particles) {
  if (const vtkSmartPointer<vtkPolyData> waiting = std::exchange(this->Waiting, nullptr)) {
    particles->ShallowCopy(waiting);
    this->GetOutput()->ShallowCopy(waiting);  // which stays after an error
  }
  const std::size_t frames = std::max<std::size_t>(this->Times.size(), 1);
  if (static_cast<std::size_t>(this->ReferenceFrame) >= frames) {
    throw std::runtime_error("ReferenceFrame is " + std::to_string(this->ReferenceFrame) +
                             ", but the frames are 0 to " + std::to_string(frames - 1));
  }
  if (frames == 1) run.monitor.warn("The data has only one frame, which is compared with itself.");
  if (this->Times.empty()) this->Past = std::make_unique<Reference>(0, particles);
  this->Superclass::Change(run, particles);
}

void vtkMyriadComparison::Analyse(myriad::AnalysisRun& run) {
  myriad::Deformation deformation = this->Past->deformationOf(run);
  deformation.useMinimumImage = this->MinimumImage;
  this->Compare(run, deformation);
}
