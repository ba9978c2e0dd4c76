#include "Data/Parallel/Controller.h"

#include <vtkMultiProcessController.h>

#ifdef MYRIAD_HAS_MPI
#include <vtkMPI.h>
#include <vtkMPICommunicator.h>
#endif

namespace myriad {

#ifdef MYRIAD_HAS_MPI
namespace {

/// VTK's controller has no all-to-all, and counts its non-blocking messages in typed values.
class MpiTransport final : public Transport {
 public:
  explicit MpiTransport(vtkMPICommunicator* communicator)
      : world_(*communicator->GetMPIComm()->GetHandle()),
        self_(communicator->GetLocalProcessId()),
        count_(communicator->GetNumberOfProcesses()) {}

  int self() const override { return self_; }
  int count() const override { return count_; }

  int least(int own) override {
    MPI_Allreduce(MPI_IN_PLACE, &own, 1, MPI_INT, MPI_MIN, world_);
    return own;
  }

  void broadcast(void* data, int size, int from) override { MPI_Bcast(data, size, MPI_BYTE, from, world_); }

  void gather(const void* own, void* all, const int* sizes, const int* starts) override {
    MPI_Allgatherv(own, sizes[self_], MPI_BYTE, all, sizes, starts, MPI_BYTE, world_);
  }

  void transpose(const std::uint64_t* outgoing, std::uint64_t* incoming) override {
    MPI_Alltoall(outgoing, 1, MPI_UINT64_T, incoming, 1, MPI_UINT64_T, world_);
  }

  void sum(float* values, int count) override {
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_FLOAT, MPI_SUM, world_);
  }

  void reserve(std::size_t messages) override { requests_.resize(messages); }

  void trade(const std::vector<Message>& sent, const std::vector<Message>& received) override {
    constexpr int kTag = 27182;
    MPI_Request* request = requests_.data();
    for (const auto& [rank, data, size] : received)
      MPI_Irecv(data, static_cast<int>(size), MPI_BYTE, rank, kTag, world_, request++);
    for (const auto& [rank, data, size] : sent)
      MPI_Isend(data, static_cast<int>(size), MPI_BYTE, rank, kTag, world_, request++);
    MPI_Waitall(static_cast<int>(request - requests_.data()), requests_.data(), MPI_STATUSES_IGNORE);
  }

 private:
  MPI_Comm world_;
  int self_, count_;
  std::vector<MPI_Request> requests_;
};

}  // namespace
#endif

std::shared_ptr<Transport> transportOf([[maybe_unused]] vtkMultiProcessController* controller) {
#ifdef MYRIAD_HAS_MPI
  auto* communicator = vtkMPICommunicator::SafeDownCast(controller ? controller->GetCommunicator() : nullptr);
  if (communicator && communicator->GetMPIComm()->GetHandle())
    return std::make_shared<MpiTransport>(communicator);
#endif
  return nullptr;
}

Ranks ranksOf(vtkMultiProcessController* controller) {
  std::shared_ptr<Transport> transport = transportOf(controller);
  return transport ? Ranks(std::move(transport)) : Ranks();
}

Ranks allRanks() { return ranksOf(vtkMultiProcessController::GetGlobalController()); }

}  // namespace myriad
