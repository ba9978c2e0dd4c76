#include "Representations/Passes/BrickCache.h"

#include "Core/Base/CacheKey.h"
#include "Core/Base/Threads.h"

namespace myriad {
namespace {

constexpr std::size_t kMostUploadBytes = std::size_t{64} << 20;

}  // namespace

GLint BrickCache::Upload::add(std::uint32_t node, std::size_t count) {
  bricks.emplace_back(node, end);
  return static_cast<GLint>(std::exchange(end, end + count));
}

void BrickCache::startFrame(BrickVertices vertices, const Camera& camera, std::size_t budgetBytes) {
  vertices_ = std::move(vertices);
  nodes_.update(glyphs(), camera);
  radiusScale_ = glyphs().scale * camera.perUnit() * (glyphs().radii.empty() ? glyphs().commonRadius : 1);
  const std::string contents = keyOf(glyphs().serial, vertices_.looks, budgetBytes);
  if (contents != contents_) {
    allocate(budgetBytes);
    forgetBricks();
    contents_ = contents;
  } else if (fellShort_ && drawnOfKept_ < used_ - used_ / 8) {
    forgetBricks();
  }
  ++frame_;
  uploaded_ = drawnOfKept_ = 0;
  fellShort_ = false;
}

void BrickCache::allocate(std::size_t budgetBytes) {
  constexpr std::size_t kLargestBuffer = 0x7fff0000;  // some drivers keep sizes in an int
  constexpr std::size_t kBrick = BrickTree::kMostPerBrick;
  const std::size_t all = glyphs().tree->size();
  room_ = std::min(all, std::max(2 * kBrick, std::min(budgetBytes, kLargestBuffer) / vertexBytes()));
  keptRoom_ = room_ == all ? all : room_ - std::clamp(room_ / 16, kBrick, kMostUploadBytes / vertexBytes());
  // A time step with about as many glyphs keeps the storage.
  const std::size_t bytes = room_ * vertexBytes();
  if (bytes > bufferBytes_ || bytes < bufferBytes_ - bufferBytes_ / 8) {
    bufferBytes_ = 0;
    fillBuffer(GL_ARRAY_BUFFER, buffer_, bytes, nullptr, GL_STATIC_DRAW);
    bufferBytes_ = bytes;
  }
  glBindVertexArray(attributes_.name());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
  vertices_.setAttributes();
}

void BrickCache::forgetBricks() {
  places_.assign(glyphs().tree->nodes().size(), {});
  used_ = frame_ = nextToFill_ = 0;
  ++generation_;
}

void BrickCache::bind(const GlState& state, GlProgram& program) {
  nodes_.bind(state, program);
  glUniform1f(program.uniform("radiusScale"), radiusScale_);
  glBindVertexArray(attributes_.name());
}

std::size_t BrickCache::admit(const BrickList& bricks, std::size_t first) {
  Upload kept{used_}, passing{keptRoom_};
  firsts_.clear();
  for (; first < bricks.size() && (kept.end - kept.start) * vertexBytes() < kMostUploadBytes; ++first) {
    const std::uint32_t node = bricks[first].node, count = countIn(node);
    Place& place = places_[node];
    if (place.firstVertex < 0 && kept.end + count <= keptRoom_) place.firstVertex = kept.add(node, count);
    if (place.firstVertex < 0) {
      if (passing.end + count > room_) break;
      fellShort_ = true;
    } else if (std::exchange(place.lastFrame, frame_) != frame_) {
      drawnOfKept_ += count;
    }
    firsts_.push_back(place.firstVertex < 0 ? passing.add(node, count) : place.firstVertex);
  }
  used_ = kept.end;
  send(kept);
  send(passing);
  return first;
}

// The device copies from a new buffer when it gets there, so the CPU never waits for an earlier draw.
void BrickCache::send(const Upload& upload) {
  constexpr std::size_t kBricksPerTask = 64;
  if (upload.bricks.empty()) return;
  std::string contents = std::exchange(contents_, {});  // after an exception, the places are wrong
  const std::size_t wordsEach = vertices_.wordsEach(), count = upload.bricks.size();
  Buffer<std::uint32_t> words((upload.end - upload.start) * wordsEach);
  forEachInParallel((count + kBricksPerTask - 1) / kBricksPerTask, [&](std::size_t task, int) {
    for (std::size_t i = task * kBricksPerTask; i < std::min(count, (task + 1) * kBricksPerTask); ++i)
      vertices_.pack(upload.bricks[i].first, &words[(upload.bricks[i].second - upload.start) * wordsEach]);
  });
  const std::size_t bytes = words.size() * sizeof(std::uint32_t);
  fillBuffer(GL_COPY_READ_BUFFER, staging_, bytes, words.data(), GL_STREAM_COPY);
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0,
                      static_cast<GLintptr>(upload.start * vertexBytes()), static_cast<GLsizeiptr>(bytes));
  glBindBuffer(GL_COPY_READ_BUFFER, 0);
  staging_ = {};
  uploaded_ += bytes;
  contents_ = std::move(contents);
}

void BrickCache::draw(GlProgram& program, const BrickList& bricks, const CountOf& countOf) {
  const ImageGrid& images = glyphs().images;
  for (std::size_t first = 0, end = 0; first < bricks.size(); first = end) {
    end = admit(bricks, first);
    counts_.clear();
    for (std::size_t i = first, start = 0; i < end; ++i) {
      counts_.push_back(static_cast<GLsizei>(countOf(glyphs().tree->nodes()[bricks[i].node])));
      if (i + 1 < end && bricks[i + 1].image == bricks[i].image) continue;
      if (images.repeats()) nodes_.moveToImage(program, images.shiftOf(images.imageAt(bricks[i].image)));
      glMultiDrawArrays(GL_POINTS, &firsts_[start], &counts_[start],
                        static_cast<GLsizei>(counts_.size() - start));
      start = counts_.size();
    }
  }
}

void BrickCache::fillAhead() {
  if (frame_ < 2 || keptRoom_ < glyphs().tree->size() || glyphs().stored) return;
  const std::vector<BrickNode>& nodes = glyphs().tree->nodes();
  Upload more{used_};
  for (; nextToFill_ < nodes.size() && (more.end - more.start) * vertexBytes() < kMostUploadBytes;
       ++nextToFill_) {
    GLint& firstVertex = places_[nextToFill_].firstVertex;
    if (nodes[nextToFill_].isBrick() && firstVertex < 0)
      firstVertex = more.add(nextToFill_, countIn(nextToFill_));
  }
  used_ = more.end;
  send(more);
}

}  // namespace myriad
