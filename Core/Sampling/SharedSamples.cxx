#include "Core/Sampling/SharedSamples.h"

namespace myriad {
namespace {

struct Strip {
  PixelRect region;
  int isOpaque;
};

void appendRows(const Image& image, const PixelRect& part, std::vector<Accumulator::Pixel>& pixels) {
  for (int y = part.bottom; y < part.top; ++y) {
    for (std::size_t i = image.indexOf(part.left, y), end = i + part.width(); i < end; ++i)
      pixels.push_back({image.color[i], image.depth[i]});
  }
}

}  // namespace

PixelRect rowsOf(const PixelRect& pixels, int rank, int rankCount) {
  const auto start = [&](int part) { return pixels.bottom + pixels.height() * part / rankCount; };
  return {pixels.left, start(rank), pixels.right, start(rank + 1)};
}

void tradeRows(const Ranks& ranks, const SampleGrid& grid, Samples& samples, std::vector<Image>& received) {
  if (ranks.count() == 1) return;
  Ranks::Lists<Strip> strips(ranks.count());
  Ranks::Lists<Accumulator::Pixel> pixels(ranks.count());
  for (int rank = 0; rank < ranks.count(); ++rank) {
    const PixelRect rows = rowsOf({0, 0, 0, grid.patch.height()}, rank, ranks.count());
    const PixelRect wanted{0, rows.bottom * grid.across, grid.samples().right, rows.top * grid.across};
    for (const auto* images : {&samples.opaque, &samples.translucent}) {
      for (const Image* image : *images) {
        const PixelRect part = image->shownPart().within(wanted);
        if (part.empty()) continue;
        strips[rank].push_back({part, images == &samples.opaque});
        appendRows(*image, part, pixels[rank]);
      }
    }
  }
  const std::vector<Strip> arrived = Ranks::joined(ranks.exchange(std::move(strips)));
  const std::vector<Accumulator::Pixel> values = Ranks::joined(ranks.exchange(std::move(pixels)));
  received.resize(std::max(received.size(), arrived.size()));
  samples.opaque.clear(), samples.translucent.clear();
  auto value = values.begin();
  for (std::size_t i = 0; i < arrived.size(); ++i) {
    Image& image = received[i];
    image.resize(arrived[i].region);
    for (std::size_t at = 0; at < image.pixelCount(); ++at, ++value)
      image.color[at] = value->color, image.depth[at] = value->depth;
    (arrived[i].isOpaque ? samples.opaque : samples.translucent).push_back(&image);
  }
}

std::vector<int> shareDepths(const Ranks& ranks, const PixelRect& viewport, DepthMap& scene) {
  if (ranks.count() == 1 || !ranks.any(!scene.values.empty())) return {};
  Ranks::Lists<float> parts(ranks.count());
  for (int rank = 0; rank < ranks.count() && !scene.values.empty(); ++rank) {
    const PixelRect rows = rowsOf(viewport, rank, ranks.count());
    parts[rank].assign(scene.values.begin() + rows.bottom * scene.width,
                       scene.values.begin() + rows.top * scene.width);
  }
  parts = ranks.exchange(std::move(parts));
  std::vector<float> nearest(rowsOf(viewport, ranks.self(), ranks.count()).height() * viewport.width(), 1);
  std::vector<int> holders(nearest.size(), -1);
  for (int rank = 0; rank < ranks.count(); ++rank) {
    for (std::size_t i = 0; i < parts[rank].size(); ++i) {
      if (parts[rank][i] < nearest[i]) nearest[i] = parts[rank][i], holders[i] = rank;
    }
  }
  scene = {ranks.gatherAll(nearest), viewport.width()};
  return ranks.gatherAll(holders);
}

}  // namespace myriad
