#pragma once

#include "Core/Base/IdIndex.h"
#include "Core/Base/Ranks.h"

namespace myriad {

// A particle may be on any rank in any frame. What must be known of it across frames stays on its home rank,
// which follows from its id. A record here starts with a member `id`. All but `homeOf` are collective.

inline int homeOf(std::int64_t id, const Ranks& ranks) {
  return static_cast<int>((static_cast<std::uint64_t>(id) >> 4) % ranks.count());
}

[[noreturn]] inline void throwRepeatedId(std::int64_t id) {
  throw std::runtime_error("several particles of one frame have the id " + std::to_string(id));
}

/// Sends the records `make(i)` home, and calls `work(count, recordAt)` with those that arrive here.
template <class Make, class Work>
void workAtHome(const Ranks& ranks, std::size_t count, const Make& make, const Work& work) {
  if (ranks.count() == 1) return work(count, make);
  Ranks::Lists<decltype(make(0))> lists(ranks.count());
  for (std::size_t i = 0; i < count; ++i) {
    const auto record = make(i);
    lists[homeOf(record.id, ranks)].push_back(record);
  }
  const auto arrived = Ranks::joined(ranks.exchange(std::move(lists)));
  work(arrived.size(), [&](std::size_t i) { return arrived[i]; });
}

/// What `answer(id)` gives on each id's home rank, where it runs on any thread.
template <class Answer>
auto askHomes(const Ranks& ranks, const ArrayView& ids, const Answer& answer) {
  using Answers = Buffer<decltype(answer(0))>;
  if (ranks.count() == 1)
    return Answers::generate(ids.count, [&](std::size_t i) { return answer(ids.wholeAt(i)); });
  Ranks::Lists<std::int64_t> questions(ranks.count());
  for (std::size_t i = 0; i < ids.count; ++i)
    questions[homeOf(ids.wholeAt(i), ranks)].push_back(ids.wholeAt(i));
  Ranks::Lists<decltype(answer(0))> replies;
  for (const auto& asked : ranks.exchange(std::move(questions))) {
    auto& reply = replies.emplace_back(asked.size());
#pragma omp parallel for
    for (std::size_t i = 0; i < asked.size(); ++i) reply[i] = answer(asked[i]);
  }
  replies = ranks.exchange(std::move(replies));
  std::vector<std::size_t> next(ranks.count());
  Answers answers(ids.count);
  for (std::size_t i = 0; i < ids.count; ++i) {
    const int home = homeOf(ids.wholeAt(i), ranks);
    answers[i] = replies[home][next[home]++];
  }
  return answers;
}

/// A record of each particle of one frame, to be looked up from any rank.
template <class Record>
class HomeRegister {
 public:
  /// Throws if an id repeats.
  template <class Make>
  HomeRegister(const Ranks& ranks, std::size_t count, const Make& make) {
    workAtHome(ranks, count, make, [&](std::size_t arrived, const auto& recordAt) {
      records_ = Buffer<Record>::generate(arrived, recordAt);
    });
    index_.emplace(ArrayView{records_.data(), ValueType::Int64, records_.size(), sizeof(Record) / 8});
    if (const std::optional<std::int64_t> id = index_->duplicate()) throwRepeatedId(*id);
  }

  /// `read(record)` for each id, with null for one that is not known.
  template <class Read>
  auto lookUp(const Ranks& ranks, const ArrayView& ids, const Read& read) const {
    return askHomes(ranks, ids, [&](std::int64_t id) {
      const std::optional<std::uint64_t> row = index_->rowOf(id);
      return read(row ? &records_[*row] : nullptr);
    });
  }

 private:
  Buffer<Record> records_;
  std::optional<IdIndex> index_;
};

}  // namespace myriad
