#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "Core/Base/Geometry.h"

namespace myriad {

/// Carries bytes between ranks. Every call but `reserve` is collective, and none of those may throw.
class Transport {
 public:
  struct Message {
    int rank;
    void* data;
    std::size_t size;
  };

  virtual ~Transport() = default;
  virtual int self() const = 0;
  virtual int count() const = 0;

  virtual int least(int own) = 0;
  virtual void broadcast(void* data, int size, int from) = 0;
  /// Rank r's bytes go to `all + starts[r]` on every rank.
  virtual void gather(const void* own, void* all, const int* sizes, const int* starts) = 0;
  /// Sends `outgoing[r]` to rank r, and puts what rank r sent in `incoming[r]`.
  virtual void transpose(const std::uint64_t* outgoing, std::uint64_t* incoming) = 0;
  virtual void sum(float* values, int count) = 0;
  /// Makes room for a `trade` of so many messages.
  virtual void reserve(std::size_t messages) = 0;
  /// Has all messages under way at once. Those between two ranks match in their order.
  virtual void trade(const std::vector<Message>& sent, const std::vector<Message>& received) = 0;
};

/// What `Ranks::together` throws on all ranks alike.
struct JointError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An exception's message for a user.
std::string causeOf(const std::exception& error);

/// Collective operations. All ranks must make the same calls in the same order, inside `together`.
class Ranks {
 public:
  /// One list for each rank.
  template <class T>
  using Lists = std::vector<std::vector<T>>;
  using Message = Transport::Message;

  /// This process alone.
  Ranks() = default;
  /// MPI counts in 32 bits, so longer messages than `messageBytes` travel in parts.
  explicit Ranks(std::shared_ptr<Transport> transport, std::size_t messageBytes = std::size_t{1} << 30);

  int self() const { return self_; }
  int count() const { return count_; }

  /// Runs `work`, which may communicate. If it throws on any rank, at any point, it ends on all of them with
  /// the first such rank's cause: as `Aborted` if it was that, else as `JointError`. Each collective call
  /// starts by asking whether a rank has failed, so none is left waiting. A lone rank gets its own exception.
  void together(const std::function<void()>& work) const;

  /// Each rank's value.
  template <class T>
  std::vector<T> gather(const T& own) const {
    return gatherAll(std::vector<T>{own}, std::vector<std::size_t>(count_, 1));
  }

  /// All ranks' lists, one after another. Together they must stay under 2 GiB.
  template <class T>
  std::vector<T> gatherAll(const std::vector<T>& own) const {
    return gatherAll(own, gather(own.size()));
  }

  std::vector<std::string> gatherTexts(const std::string& own) const;
  /// The first text that is not empty, in rank order.
  std::string firstText(const std::string& own) const;

  /// Sends `outgoing[r]` to rank r, and returns what each rank sent here. Lists may have any length.
  template <class T>
  Lists<T> exchange(Lists<T> outgoing) const {
    static_assert(std::is_trivially_copyable_v<T>);
    std::vector<std::uint64_t> sizes;
    for (const auto& list : outgoing) sizes.push_back(list.size());
    sizes = transpose(sizes);
    Lists<T> incoming(count_);
    incoming[self_].swap(outgoing[self_]);
    std::vector<Message> sent, received;
    for (int rank = 0; rank < count_; ++rank) {
      if (rank == self_) continue;
      incoming[rank].resize(sizes[rank]);
      sent.push_back({rank, outgoing[rank].data(), outgoing[rank].size() * sizeof(T)});
      received.push_back({rank, incoming[rank].data(), incoming[rank].size() * sizeof(T)});
    }
    trade(sent, received);
    return incoming;
  }

  /// All ranks' lists, one after another, on the first rank; nothing on the others. They may have any length.
  template <class T>
  std::vector<T> collect(std::vector<T> own) const {
    Lists<T> lists(count_);
    lists[0] = std::move(own);
    return joined(exchange(std::move(lists)));
  }

  template <class T>
  static std::vector<T> joined(Lists<T> lists) {
    std::size_t total = 0;
    for (const auto& list : lists) total += list.size();
    std::vector<T> all = std::move(lists[0]);
    all.reserve(total);
    for (std::size_t i = 1; i < lists.size(); lists[i++] = std::vector<T>())
      all.insert(all.end(), lists[i].begin(), lists[i].end());
    return all;
  }

  /// Sends each rank its number, and returns the number that each sent here.
  std::vector<std::uint64_t> transpose(const std::vector<std::uint64_t>& outgoing) const;
  /// One round of messages whose sizes both ends know. Empty ones cost nothing.
  void trade(const std::vector<Message>& sent, const std::vector<Message>& received) const;

  bool any(bool own) const;
  double largest(double own) const;
  /// Where each rank's items start in one numbering, followed by their total.
  std::vector<std::size_t> offsets(std::size_t ownItems) const;
  Box unite(const Box& own) const;
  /// Replaces each value by its sum over the ranks.
  void sum(std::vector<float>& values) const;
  std::size_t total(std::size_t own) const { return offsets(own).back(); }

 private:
  template <class T>
  std::vector<T> gatherAll(const std::vector<T>& own, const std::vector<std::size_t>& counts) const {
    static_assert(std::is_trivially_copyable_v<T>);
    if (count_ == 1) return own;
    std::size_t total = 0;
    for (const std::size_t count : counts) total += count;
    std::vector<T> all(total);
    gatherBytes(own.data(), all.data(), counts, sizeof(T));
    return all;
  }

  void gatherBytes(const void* own, void* all, const std::vector<std::size_t>& counts,
                   std::size_t itemBytes) const;
  /// Throws on all ranks if any has a `failure`.
  void agree(const std::exception* failure = nullptr) const;

  std::shared_ptr<Transport> transport_;
  std::size_t messageBytes_ = 0;
  int self_ = 0, count_ = 1;
};

}  // namespace myriad
