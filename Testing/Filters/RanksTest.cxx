// Run on three ranks. With --large, one message is over 2 GiB, which takes 5 GB of memory.

#include "Data/Ranks.h"

#include <vtkMPIController.h>
#include <vtkNew.h>

#include <cstdio>
#include <numeric>
#include <stdexcept>

namespace {

using myriad::Ranks;

bool exchangeDelivers(const Ranks& ranks, std::size_t longest) {
  const auto lengthOf = [&](int from, int to) -> std::size_t {
    return from == 0 && to == 1 ? longest : 250 * from * to;
  };
  Ranks::Lists<int> outgoing(ranks.count());
  for (int to = 0; to < ranks.count(); ++to) {
    outgoing[to].resize(lengthOf(ranks.self(), to));
    std::iota(outgoing[to].begin(), outgoing[to].end(), 10 * ranks.self() + to);
  }
  const Ranks::Lists<int> incoming = ranks.exchange(std::move(outgoing));
  bool right = true;
  for (int from = 0; from < ranks.count(); ++from) {
    right = right && incoming[from].size() == lengthOf(from, ranks.self());
    int expected = 10 * from + ranks.self();
    for (const int value : incoming[from]) right = right && value == expected++;
  }
  return right;
}

bool errorReachesAll(const Ranks& ranks) {
  try {
    ranks.together([&] {
      if (ranks.self() > 0) throw std::length_error("rank " + std::to_string(ranks.self()));
    });
  } catch (const std::runtime_error& error) {
    return std::string(error.what()) == "rank 1";
  }
  return false;
}

bool sumCoversAllParts(const Ranks& ranks) {
  std::vector<float> values(4200000, ranks.self() + 1);
  ranks.sum(values);
  return values == std::vector<float>(values.size(), 6);
}

}  // namespace

int main(int argc, char** argv) {
  const bool large = argc > 1 && std::string(argv[1]) == "--large";
  vtkNew<vtkMPIController> controller;
  controller->Initialize(&argc, &argv);
  const Ranks ranks = large ? Ranks(controller) : Ranks(controller, 1000);
  int failures = 0;
  const auto check = [&](bool holds, const char* name) {
    if (!holds) std::fprintf(stderr, "rank %d: %s failed\n", ranks.self(), name);
    failures += !holds;
  };
  check(exchangeDelivers(ranks, large ? 550000001 : 100001), "exchange");
  check(errorReachesAll(ranks), "together");
  check(sumCoversAllParts(ranks), "sum");
  controller->Finalize();
  return failures;
}
