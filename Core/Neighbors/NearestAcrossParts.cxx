#include "Core/Neighbors/NearestAcrossParts.h"

#include "Core/Base/Threads.h"
#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {
namespace {

/// A particle whose nearest may lie beyond its zone's halo, but lie within `bound`.
struct Unsettled {
  Vec3d position;
  double bound;
  int zone;
  std::uint32_t row;
};

struct Question {
  Vec3d position;
  double bound;
  int zone, askingRank;
  std::uint32_t number;
};

struct Answer {
  std::uint32_t number;
  Neighbor neighbor;
};

/// Each zone names the nearest of its own particles.
Ranks::Lists<Answer> answerQuestions(Parts& parts, const std::vector<Question>& questions, int count) {
  Ranks::Lists<const Question*> byZone(parts.zones().count());
  for (const Question& question : questions) byZone[question.zone].push_back(&question);
  Ranks::Lists<Answer> answers(parts.ranks().count());
  for (int zone = 0; zone < parts.zones().count(); ++zone) {
    const std::vector<const Question*>& asked = byZone[zone];
    if (asked.empty()) continue;
    const Parts::Part part = parts.load(zone);
    const Sites sites(part.positions.first(part.owned), parts.cell());
    Ranks::Lists<Neighbor> found(asked.size());
    forEachInParallel(asked.size(), [&](std::size_t i, int) {
      found[i] = sites.nearestTo(asked[i]->position, count, asked[i]->bound);
    });
    for (std::size_t i = 0; i < asked.size(); ++i) {
      for (const Neighbor& neighbor : found[i])
        answers[asked[i]->askingRank].push_back({asked[i]->number, neighbor});
    }
  }
  return answers;
}

/// For each, the particle itself and then at least its nearest.
Ranks::Lists<Neighbor> askAllZones(Parts& parts, const std::vector<Unsettled>& unsettled, int count) {
  const Ranks& ranks = parts.ranks();
  Ranks::Lists<Question> questions(ranks.count());
  std::vector<int> zones;
  for (std::uint32_t i = 0; i < unsettled.size(); ++i) {
    const Unsettled& one = unsettled[i];
    parts.zones().othersNear(one.position, one.zone, one.bound, zones);
    zones.push_back(one.zone);
    for (const int zone : zones)
      questions[zone % ranks.count()].push_back({one.position, one.bound, zone, ranks.self(), i});
  }
  const std::vector<Question> asked = Ranks::joined(ranks.exchange(std::move(questions)));
  Ranks::Lists<Neighbor> found(unsettled.size());
  for (const auto& answers : ranks.exchange(answerQuestions(parts, asked, count + 1))) {
    for (const Answer& answer : answers) found[answer.number].push_back(answer.neighbor);
  }
  for (std::vector<Neighbor>& neighbors : found) std::sort(neighbors.begin(), neighbors.end());
  return found;
}

/// Returns those that it leaves out.
std::vector<Unsettled> searchZone(Parts& parts, int zone, double halo, int count,
                                  const NearestVisitor& visitor, const Monitor& monitor) {
  const Parts::Part part = parts.load(zone);
  const bool isAll = parts.zones().count() == 1;
  Ranks::Lists<Unsettled> unsettled(omp_get_max_threads());
  visitor.begin(zone, part.owned);
  NeighborSearch(part.positions, part.owned, parts.cell(), monitor)
      .forEachNearest(count, [&](const Nearest& nearest, int thread) {
        if (isAll) return visitor.visit(nearest);
        const double bound =
            nearest.count < count ? HUGE_VAL : length(nearest.neighbors[count - 1].vector) * Neighbor::kTie;
        const Vec3d position = part.positions.vectorAt(nearest.particle);
        std::vector<int> others;
        if (bound > halo) parts.zones().othersNear(position, zone, bound - halo, others);
        others.empty() ? visitor.visit(nearest)
                       : unsettled[thread].push_back({position, bound, zone, nearest.particle});
      });
  visitor.end(zone);
  return Ranks::joined(std::move(unsettled));
}

}  // namespace

void forEachNearest(Parts& parts, int count, const NearestVisitor& visitor, const Monitor& monitor) {
  constexpr std::size_t kMostAtOnce = 1 << 17;
  const Ranks& ranks = parts.ranks();
  const int zones = parts.zones().count();
  // Enough for nearly all of a random gas, and so for any denser order.
  const double halo = zones > 1 ? parts.spacing() * (1 + std::cbrt(count)) : 0;
  parts.setHalo(halo);

  NearestCheck check(count);
  NearestVisitor checking = visitor;
  checking.visit = [&](const Nearest& nearest) { check.see(nearest), visitor.visit(nearest); };
  std::vector<Unsettled> waiting;
  const auto settleSome = [&] {
    const std::vector<Unsettled> some(waiting.end() - std::min(kMostAtOnce, waiting.size()), waiting.end());
    waiting.resize(waiting.size() - some.size());
    const Ranks::Lists<Neighbor> found = askAllZones(parts, some, count);
    for (std::size_t i = 0; i < some.size(); ++i) {
      const Nearest nearest{some[i].row, found[i].data() + 1,
                            std::min(count, static_cast<int>(found[i].size()) - 1)};
      check.see(nearest), visitor.visitLate(some[i].zone, nearest);
    }
  };
  for (int zone = ranks.self(); zone < zones; zone += ranks.count()) {
    const Monitor step = monitor.step(zone / ranks.count(), zones / ranks.count());
    for (const Unsettled& one : searchZone(parts, zone, halo, count, checking, step)) waiting.push_back(one);
  }
  for (; ranks.any(!waiting.empty()); monitor.progress(1)) settleSome();
  check.report(monitor);
}

void NearestCheck::report(const Monitor& monitor) const {
  if (areTooFew_) {
    monitor.warn("There are too few particles for each to have " + std::to_string(count_) +
                 " neighbours. What needs so many is 0.");
  }
  if (doCoincide_) warnOfCoinciding(monitor);
}

}  // namespace myriad
