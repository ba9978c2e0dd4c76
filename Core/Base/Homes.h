#pragma once

#include "Core/Base/Ranks.h"

namespace myriad {

// A particle may be on any rank in any frame. What must be known of it across frames stays on its home rank,
// which follows from its id. A record here has a member `id`.

inline int homeOf(std::int64_t id, const Ranks& ranks) {
  return static_cast<int>((static_cast<std::uint64_t>(id) >> 4) % ranks.count());
}

/// The records of all ranks whose home is this one. Collective.
template <class Record>
Ranks::Lists<Record> sendHome(const Ranks& ranks, std::vector<Record> records) {
  Ranks::Lists<Record> lists(ranks.count());
  if (ranks.count() == 1) return lists[0] = std::move(records), lists;
  for (const Record& record : records) lists[homeOf(record.id, ranks)].push_back(record);
  return ranks.exchange(std::move(lists));
}

/// What `answer(id)` gives on each id's home rank, where it runs on any thread. Collective.
template <class Answer>
auto askHomes(const Ranks& ranks, const std::vector<std::int64_t>& ids, const Answer& answer) {
  using Answers = std::vector<decltype(answer(0))>;
  const auto answerAll = [&](const std::vector<std::int64_t>& asked) {
    Answers answers(asked.size());
#pragma omp parallel for
    for (std::size_t i = 0; i < asked.size(); ++i) answers[i] = answer(asked[i]);
    return answers;
  };
  if (ranks.count() == 1) return answerAll(ids);
  Ranks::Lists<std::int64_t> questions(ranks.count());
  for (const std::int64_t id : ids) questions[homeOf(id, ranks)].push_back(id);
  std::vector<Answers> replies;
  for (const auto& asked : ranks.exchange(std::move(questions))) replies.push_back(answerAll(asked));
  replies = ranks.exchange(std::move(replies));
  std::vector<std::size_t> next(ranks.count());
  Answers answers(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const int home = homeOf(ids[i], ranks);
    answers[i] = replies[home][next[home]++];
  }
  return answers;
}

}  // namespace myriad
