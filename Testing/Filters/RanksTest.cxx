// Run on any number of ranks above two. With --large, one message is over 2 GiB, which takes 5 GB of memory.

#include <vtkMPIController.h>
#include <vtkNew.h>

#include <cstdio>
#include <numeric>
#include <stdexcept>

#include "Core/Base/Monitor.h"
#include "Data/Parallel/Controller.h"
#include "Data/Parallel/Routes.h"

namespace {

using namespace myriad;

/// Counts the collective calls, and the messages and bytes of the largest round.
class CountingTransport final : public Transport {
 public:
  explicit CountingTransport(std::shared_ptr<Transport> inner) : inner_(std::move(inner)) {}

  int self() const override { return inner_->self(); }
  int count() const override { return inner_->count(); }
  int least(int own) override { return ++calls, inner_->least(own); }
  void broadcast(void* data, int size, int from) override { ++calls, inner_->broadcast(data, size, from); }
  void gather(const void* own, void* all, const int* sizes, const int* starts) override {
    ++calls, inner_->gather(own, all, sizes, starts);
  }
  void transpose(const std::uint64_t* out, std::uint64_t* in) override {
    ++calls, inner_->transpose(out, in);
  }
  void sum(float* values, int count) override { ++calls, inner_->sum(values, count); }
  void reserve(std::size_t messages) override { inner_->reserve(messages); }
  void trade(const std::vector<Message>& sent, const std::vector<Message>& received) override {
    std::size_t bytes = 0;
    for (const Message& message : sent) bytes += message.size;
    ++calls, mostBytes = std::max(mostBytes, bytes), mostMessages = std::max(mostMessages, sent.size());
    inner_->trade(sent, received);
  }

  std::size_t calls = 0, mostBytes = 0, mostMessages = 0;

 private:
  std::shared_ptr<Transport> inner_;
};

bool exchangeDelivers(const Ranks& ranks, std::size_t longest) {
  const auto lengthOf = [&](int from, int to) -> std::size_t {
    return from == 0 && to == 1 ? longest : 250 * (from * to % 5);
  };
  Ranks::Lists<int> outgoing(ranks.count());
  for (int to = 0; to < ranks.count(); ++to) {
    outgoing[to].resize(lengthOf(ranks.self(), to));
    std::iota(outgoing[to].begin(), outgoing[to].end(), 100 * ranks.self() + to);
  }
  const Ranks::Lists<int> incoming = ranks.exchange(std::move(outgoing));
  bool right = true;
  for (int from = 0; from < ranks.count(); ++from) {
    right = right && incoming[from].size() == lengthOf(from, ranks.self());
    int expected = 100 * from + ranks.self();
    for (const int value : incoming[from]) right = right && value == expected++;
  }
  return right;
}

/// What `together` throws; empty for nothing.
std::string outcomeOf(const Ranks& ranks, const std::function<void()>& work) {
  try {
    ranks.together(work);
  } catch (const Aborted&) {
    return "aborted";
  } catch (const JointError& error) {
    return error.what();
  }
  return "";
}

bool firstErrorReachesAll(const Ranks& ranks) {
  return outcomeOf(ranks, [&] {
           if (ranks.self() > 0) throw std::length_error("rank " + std::to_string(ranks.self()));
         }) == "rank 1";
}

/// One rank fails just before each kind of collective call in turn, while the others make it.
bool failureBetweenCallsStopsAll(const Ranks& ranks) {
  std::vector<float> values(9);
  const std::vector<std::function<void()>> calls{
      [&] { ranks.any(true); }, [&] { ranks.gatherTexts("text"); }, [&] { ranks.sum(values); },
      [&] { exchangeDelivers(ranks, 9); }, [&] { ranks.together([&] { ranks.firstText("text"); }); }};
  bool right = true;
  for (std::size_t failing = 0; failing < calls.size(); ++failing) {
    const auto work = [&] {
      for (std::size_t i = 0; i < calls.size(); ++i) {
        if (i == failing && ranks.self() == 2) i % 2 ? throw Aborted() : throw std::bad_alloc();
        calls[i]();
      }
    };
    right &= outcomeOf(ranks, work) == (failing % 2 ? "aborted" : "there is not enough memory");
  }
  return right;
}

bool sumCoversAllParts(const Ranks& ranks) {
  std::vector<float> values(ranks.count() > 4 ? 1000 : 4200000, ranks.self() + 1);
  ranks.sum(values);
  return values == std::vector<float>(values.size(), ranks.count() * (ranks.count() + 1) / 2.f);
}

/// A slab along x for each rank.
Regions slabs(const Ranks& ranks) {
  std::vector<Regions::Sample> samples(100 * ranks.count());
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = {{(i + 0.5) / 100, 0, 0}, 1, static_cast<int>(i / 100)};
  return {samples, ranks.count()};
}

/// Each rank's particles are spread over `width` slabs from its own on. The rounds must follow a rank's data
/// alone, and messages go only where there is something to send.
bool routesTakeFewRounds(vtkMultiProcessController* controller, int width) {
  constexpr std::size_t kCount = 6400, kRoundBytes = 16000;
  const auto counting = std::make_shared<CountingTransport>(transportOf(controller));
  const Ranks ranks(counting);
  const Regions regions = slabs(ranks);
  std::vector<Vec3d> positions(kCount);
  for (std::size_t i = 0; i < kCount; ++i)
    positions[i] = {static_cast<double>((ranks.self() + i % width) % ranks.count()) + 0.5, 1.0 * i,
                    1.0 * ranks.self()};
  const Routes routes(ranks, regions, 0, {positions.data(), ValueType::Float64, kCount, 3}, nullptr, {});
  std::vector<Vec3d> arrived(routes.countThrough(Routes::kBondEnd));
  counting->calls = 0;
  routes.send(
      sizeof(Vec3d),
      [&](std::uint32_t i, char* record) { std::memcpy(record, &positions[i], sizeof(Vec3d)); },
      reinterpret_cast<char*>(arrived.data()), kRoundBytes);
  const std::size_t calls = counting->calls;
  if (ranks.self() == 0)
    std::printf("%d ranks, each sending to %d: %zu calls\n", ranks.count(), width - 1, calls);

  bool right = calls <= 2 * (kCount * sizeof(Vec3d) / kRoundBytes + 1) &&
               counting->mostMessages < static_cast<std::size_t>(width) &&
               counting->mostBytes <= kRoundBytes + ranks.count() * sizeof(Vec3d);
  for (std::size_t i = 0; i < arrived.size(); ++i) {
    right = right && regions.partOf(arrived[i]) == ranks.self() &&
            (i == 0 || std::pair(arrived[i - 1].z, arrived[i - 1].y) < std::pair(arrived[i].z, arrived[i].y));
  }
  return ranks.offsets(arrived.size()).back() == kCount * ranks.count() && right;
}

bool tooManyParticlesAreRefused(const Ranks& ranks) {
  const std::size_t count = ranks.self() == 1 ? (std::size_t{1} << 32) + 1 : 0;
  return outcomeOf(ranks, [&] {
           Routes(ranks, slabs(ranks), 0, {nullptr, ValueType::Float32, count, 3}, nullptr, {});
         }).find("2^32") != std::string::npos;
}

}  // namespace

int main(int argc, char** argv) {
  const bool large = argc > 1 && std::string(argv[1]) == "--large";
  vtkNew<vtkMPIController> controller;
  controller->Initialize(&argc, &argv);
  const Ranks ranks = large ? ranksOf(controller) : Ranks(transportOf(controller), 1000);
  int failures = 0;
  const auto check = [&](bool holds, const char* name) {
    if (!holds) std::fprintf(stderr, "rank %d: %s failed\n", ranks.self(), name);
    failures += !holds;
  };
  check(exchangeDelivers(ranks, large ? 550000001 : 100001), "exchange");
  check(firstErrorReachesAll(ranks), "together");
  check(failureBetweenCallsStopsAll(ranks), "a failure between calls");
  check(sumCoversAllParts(ranks), "sum");
  check(routesTakeFewRounds(controller, ranks.count()), "routes to all");
  check(routesTakeFewRounds(controller, 2), "routes to a neighbour");
  check(tooManyParticlesAreRefused(ranks), "too many particles");
  controller->Finalize();
  return failures;
}
