#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Neighbors/Parts.h"

namespace myriad {

/// Particles in memory, sent to the ranks of their zones. A lone rank copies nothing. What moves or
/// measures them is collective.
class Partition : public Parts {
 public:
  /// `positions` must outlive this. `ghosts` may be null; its lowest bit flags the copies of particles that
  /// are also elsewhere.
  Partition(const Ranks& ranks, const ArrayView& positions, const Cell& cell,
            const std::uint8_t* ghosts = nullptr);

  double spacing() const override;
  void setHalo(double width) override;
  Part load(int) override { return part(); }
  Part part() const;
  std::size_t rows() const { return given_.count; }

  /// For each particle of the part, what `make(row)` gives on the rank that it came from, on any thread. The
  /// owned ones, and the halo, are each in the order of the ranks and their rows.
  template <class Make>
  auto fetch(const Make& make) const {
    using Values = Buffer<decltype(make(0))>;
    if (isWhole_) return Values::generate(given_.count, make);
    Values values(owned_.arriving() + halo_.arriving());
    send(owned_, make, values.data());
    send(halo_, make, values.data() + owned_.arriving());
    return values;
  }

  /// Takes a value of each owned particle back to its row, and to the rows of its copies. A copy without an
  /// original gets `blank`.
  template <class T>
  Buffer<T> giveBack(Buffer<T> values, const T& blank = {}) const {
    if (isWhole_) return values;
    Buffer<T> rows(given_.count);
    sendBack(owned_, values.data(), rows.data());
    const auto ofCopies = Buffer<T>::generate(originals_.size(), [&](std::size_t i) {
      return originals_[i] < owned_.arriving() ? values[originals_[i]] : blank;
    });
    sendBack(copies_, ofCopies.data(), rows.data());
    return rows;
  }

 private:
  struct Route {
    std::vector<std::uint32_t> rows;                ///< for one rank after another
    std::vector<std::size_t> sent{0}, received{0};  ///< where each rank's start, and then their total

    std::size_t arriving() const { return received.back(); }
  };

  template <class Make, class T>
  void send(const Route& route, const Make& make, T* arriving) const {
    auto leaving = Buffer<T>::generate(route.rows.size(), [&](std::size_t i) { return make(route.rows[i]); });
    trade(leaving.data(), route.sent, arriving, route.received, sizeof(T));
  }

  template <class T>
  void sendBack(const Route& route, const T* values, T* rows) const {
    Buffer<T> returned(route.rows.size());
    trade(values, route.received, returned.data(), route.sent, sizeof(T));
    for (std::size_t i = 0; i < returned.size(); ++i) rows[route.rows[i]] = returned[i];
  }

  bool isCopy(std::size_t row) const { return ghosts_ && (ghosts_[row] & 1) != 0; }
  Route routeOf(Ranks::Lists<std::uint32_t> rows) const;
  void trade(const void* from, const std::vector<std::size_t>& sent, void* to,
             const std::vector<std::size_t>& received, std::size_t bytes) const;
  void findOriginals();

  ArrayView given_;
  const std::uint8_t* ghosts_;
  bool isWhole_;
  Route owned_, halo_, copies_;
  Buffer<Vec3d> positions_;
  std::vector<std::uint32_t> originals_;
};

}  // namespace myriad
