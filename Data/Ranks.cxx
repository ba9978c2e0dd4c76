#include "Data/Ranks.h"

#include <vtkMultiProcessController.h>

#include <cstring>
#include <numeric>
#include <stdexcept>

namespace myriad {

Ranks::Ranks(vtkMultiProcessController* controller, std::size_t messageBytes)
    : controller_(controller),
      messageBytes_(messageBytes),
      self_(controller ? controller->GetLocalProcessId() : 0),
      count_(controller ? controller->GetNumberOfProcesses() : 1) {}

void Ranks::together(const std::function<void()>& work) const {
  std::string error;
  try {
    work();
  } catch (const std::bad_alloc&) {
    error = "there is not enough memory";
  } catch (const std::exception& exception) {
    error = exception.what();
  }
  error = firstText(error);
  if (!error.empty()) throw std::runtime_error(error);
}

std::string Ranks::firstText(const std::string& own) const {
  if (count_ == 1) return own;
  const std::vector<std::size_t> sizes = gather(own.size());
  for (int rank = 0; rank < count_; ++rank) {
    if (sizes[rank] == 0) continue;
    std::string text = own;
    text.resize(sizes[rank]);
    controller_->Broadcast(text.data(), static_cast<vtkIdType>(text.size()), rank);
    return text;
  }
  return {};
}

std::vector<std::size_t> Ranks::offsets(std::size_t ownItems) const {
  std::vector<std::size_t> starts = gather(ownItems);
  starts.insert(starts.begin(), 0);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

Box Ranks::unite(const Box& own) const {
  Box all;
  for (const Box& box : gather(own)) all.add(box);
  return all;
}

void Ranks::sum(std::vector<float>& values) const {
  if (count_ == 1) return;
  std::vector<float> part;
  together([&] { part.resize(std::min<std::size_t>(values.size(), 1 << 22)); });
  for (std::size_t first = 0; first < values.size(); first += part.size()) {
    const auto size = static_cast<vtkIdType>(std::min(part.size(), values.size() - first));
    std::copy_n(values.data() + first, size, part.data());
    controller_->AllReduce(part.data(), values.data() + first, size, vtkCommunicator::SUM_OP);
  }
}

void Ranks::gatherBytes(const void* own, std::size_t size, void* all) const {
  if (count_ == 1) {
    std::memcpy(all, own, size);
  } else {
    controller_->AllGather(static_cast<const char*>(own), static_cast<char*>(all),
                           static_cast<vtkIdType>(size));
  }
}

void Ranks::exchangeBytes(const std::vector<Bytes>& outgoing,
                          const std::function<void*(int, std::size_t)>& allocate) const {
  std::vector<Bytes> incoming(count_), sizesOut(count_), sizesIn(count_);
  std::vector<std::size_t> sizes(count_);
  for (int rank = 0; rank < count_; ++rank) {
    sizes[rank] = outgoing[rank].size;
    sizesOut[rank] = {&sizes[rank], sizeof(std::size_t)};
    sizesIn[rank] = {&incoming[rank].size, sizeof(std::size_t)};
  }
  swapWithEach(sizesOut, sizesIn);
  together([&] {
    for (int rank = 0; rank < count_; ++rank) {
      if (rank != self_) incoming[rank].data = allocate(rank, incoming[rank].size);
    }
  });
  swapWithEach(outgoing, incoming);
}

void Ranks::swapWithEach(const std::vector<Bytes>& outgoing, const std::vector<Bytes>& incoming) const {
  constexpr int kTag = 27182;
  // Each round pairs the ranks off, and the lower of a pair sends first, so blocking calls cannot deadlock.
  for (int round = 0; round < count_; ++round) {
    const int partner = (round - self_ + count_) % count_;
    if (partner == self_) continue;
    for (const bool sending : {self_ < partner, partner < self_}) {
      const Bytes& bytes = sending ? outgoing[partner] : incoming[partner];
      for (std::size_t done = 0; done < bytes.size; done += messageBytes_) {
        char* part = static_cast<char*>(bytes.data) + done;
        const auto size = static_cast<vtkIdType>(std::min(messageBytes_, bytes.size - done));
        if (sending) {
          controller_->Send(part, size, partner, kTag);
        } else {
          controller_->Receive(part, size, partner, kTag);
        }
      }
    }
  }
}

}  // namespace myriad
