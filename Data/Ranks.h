#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "Core/Base/Geometry.h"
#include "vtkMyriadDataModule.h"

class vtkMultiProcessController;

namespace myriad {

/// Collective operations through a VTK controller; without one, there is a single rank. All ranks must make
/// the same calls in the same order. A call that throws `std::runtime_error` does so on all of them.
class VTKMYRIADDATA_EXPORT Ranks {
 public:
  /// One list for each rank.
  template <class T>
  using Lists = std::vector<std::vector<T>>;

  /// MPI counts in 32 bits, so longer messages than `messageBytes` travel in parts.
  explicit Ranks(vtkMultiProcessController* controller, std::size_t messageBytes = std::size_t{1} << 30);

  int self() const { return self_; }
  int count() const { return count_; }

  /// Runs `work`, which must not communicate. If it throws anywhere, the first such rank's message is thrown
  /// everywhere, so that no rank is left waiting.
  void together(const std::function<void()>& work) const;

  /// The first text that is not empty, in rank order.
  std::string firstText(const std::string& own) const;

  /// Sends `outgoing[r]` to rank r, and returns what each rank sent here. Lists may have any length.
  template <class T>
  Lists<T> exchange(Lists<T> outgoing) const {
    static_assert(std::is_trivially_copyable_v<T>);
    Lists<T> incoming(count_);
    incoming[self_].swap(outgoing[self_]);
    std::vector<Bytes> bytes;
    for (auto& list : outgoing) bytes.push_back({list.data(), list.size() * sizeof(T)});
    exchangeBytes(bytes, [&](int rank, std::size_t size) {
      incoming[rank].resize(size / sizeof(T));
      return incoming[rank].data();
    });
    return incoming;
  }

  /// Each rank's value.
  template <class T>
  std::vector<T> gather(const T& own) const {
    static_assert(std::is_trivially_copyable_v<T>);
    std::vector<T> all(count_);
    gatherBytes(&own, sizeof(T), all.data());
    return all;
  }

  bool any(bool own) const {
    const std::vector<int> all = gather(int{own});
    return std::count(all.begin(), all.end(), 1) > 0;
  }

  double largest(double own) const {
    const std::vector<double> all = gather(own);
    return *std::max_element(all.begin(), all.end());
  }

  /// Where each rank's items start in one numbering, followed by their total.
  std::vector<std::size_t> offsets(std::size_t ownItems) const;

  Box unite(const Box& own) const;

  /// Replaces each value by its sum over the ranks.
  void sum(std::vector<float>& values) const;

 private:
  struct Bytes {
    void* data = nullptr;
    std::size_t size = 0;
  };
  void gatherBytes(const void* own, std::size_t size, void* all) const;
  void exchangeBytes(const std::vector<Bytes>& outgoing,
                     const std::function<void*(int, std::size_t)>& allocate) const;
  void swapWithEach(const std::vector<Bytes>& outgoing, const std::vector<Bytes>& incoming) const;

  vtkMultiProcessController* controller_;
  std::size_t messageBytes_;
  int self_, count_;
};

/// The lists one after another.
template <class T>
std::vector<T> joined(Ranks::Lists<T> lists) {
  std::size_t size = 0;
  for (const auto& list : lists) size += list.size();
  std::vector<T> all;
  all.reserve(size);
  for (auto& list : lists) {
    all.insert(all.end(), list.begin(), list.end());
    list = std::vector<T>();
  }
  return all;
}

}  // namespace myriad
