#include "Representations/Passes/BrickCache.h"

#include <cstring>

#include "Core/Store/Pager.h"

namespace myriad {
namespace {

constexpr std::size_t kSlabBytes = std::size_t{1} << 20;
constexpr int kWordBytes = 4, kFormWords = sizeof(GlyphForm) / kWordBytes;
enum Attribute : GLuint { kOffset, kColor, kRadius, kPose, kSizes };

void packOffsets(const BrickTree& tree, const BrickNode& brick, std::uint32_t* words, int stride) {
  const std::size_t count = brick.count;
  const auto* steps = static_cast<const std::uint16_t*>(tree.offsets(brick));
  const auto* exact = static_cast<const float*>(tree.offsets(brick));
  for (std::size_t i = 0; i < count; ++i, words += stride) {
    if (tree.quantization() == Quantization::Off) {
      for (std::size_t axis = 0; axis < 3; ++axis)
        std::memcpy(words + axis, exact + axis * count + i, kWordBytes);
    } else if (tree.quantization() == Quantization::Bits10) {
      words[0] = steps[i] | steps[count + i] << 10 | steps[2 * count + i] << 20;
    } else {
      const std::uint16_t offset[4] = {steps[i], steps[count + i], steps[2 * count + i], 0};
      std::memcpy(words, offset, sizeof offset);
    }
  }
}

}  // namespace

void BrickCache::prepare(const GlyphSet& glyphs, const ColorMap& colors, std::size_t budgetBytes) {
  glyphs_ = &glyphs, colors_ = &colors;
  mostSlabs_ = std::max<std::size_t>(1, budgetBytes / kSlabBytes);
  if (glyphs.serial == glyphSerial_ && colors.serial == colorSerial_ && slabs_.size() <= mostSlabs_) return;
  glyphSerial_ = glyphs.serial, colorSerial_ = colors.serial;
  const Quantization quantization = glyphs.tree->quantization();
  positionWords_ = quantization == Quantization::Off ? 3 : quantization == Quantization::Bits16 ? 2 : 1;
  vertexWords_ =
      positionWords_ + 1 + (glyphs.radii.empty() ? 0 : 1) + (glyphs.forms.empty() ? 0 : kFormWords);
  places_.assign(glyphs.tree->nodes().size(), {});
  slabs_.clear();
  openSlab_ = -1;
}

std::size_t BrickCache::slabVertices() const { return kSlabBytes / kWordBytes / vertexWords_; }

void BrickCache::openSlab() {
  if (slabs_.size() < mostSlabs_) slabs_.emplace_back();
  const auto oldest = std::min_element(slabs_.begin(), slabs_.end(),
                                       [](const Slab& a, const Slab& b) { return a.lastUse < b.lastUse; });
  for (const std::uint32_t brick : oldest->bricks) places_[brick] = {};
  oldest->bricks.clear();
  oldest->usedVertices = 0;
  oldest->lastUse = ++clock_;
  openSlab_ = static_cast<int>(oldest - slabs_.begin());
  // New storage: draws that are still queued keep the old one, so nothing waits.
  glBindBuffer(GL_ARRAY_BUFFER, oldest->buffer.name());
  glBufferData(GL_ARRAY_BUFFER, kSlabBytes, nullptr, GL_STATIC_DRAW);
  glBindVertexArray(oldest->points.name());
  setAttributes(0, 0);
}

std::size_t BrickCache::forEach(const std::vector<ProjectedNode>& bricks, const Draw& draw) {
  const std::vector<BrickNode>& nodes = glyphs_->tree->nodes();
  const auto fits = [&](std::uint32_t brick) {
    return openSlab_ >= 0 && slabs_[openSlab_].usedVertices + nodes[brick].count <= slabVertices();
  };
  std::size_t uploaded = 0;
  std::vector<std::uint32_t> added;
  for (std::size_t first = 0, end = 0; first < bricks.size(); first = end) {
    if (places_[bricks[first].index].slab < 0 && !fits(bricks[first].index)) openSlab();
    added.clear();
    for (; end < bricks.size(); ++end) {
      const std::uint32_t brick = bricks[end].index;
      if (places_[brick].slab < 0) {
        if (!fits(brick)) break;
        Slab& slab = slabs_[openSlab_];
        places_[brick] = {openSlab_, static_cast<GLint>(slab.usedVertices)};
        slab.usedVertices += nodes[brick].count;
        slab.bricks.push_back(brick);
        added.push_back(brick);
      }
      slabs_[places_[brick].slab].lastUse = ++clock_;
    }
    if (!added.empty()) uploaded += upload(added, places_[added[0]].firstVertex);
    for (std::size_t i = first; i < end; ++i) draw(bricks[i], places_[bricks[i].index]);
  }
  return uploaded;
}

std::size_t BrickCache::upload(const std::vector<std::uint32_t>& bricks, std::size_t firstVertex) {
  staging_.reserve(kSlabBytes / kWordBytes);
  Pins pins;
  for (const std::uint32_t index : bricks) {
    const BrickNode& brick = glyphs_->tree->nodes()[index];
    glyphs_->pin(brick, pins);
    colors_->pin(brick.first, brick.count, pins);
  }
#pragma omp parallel for if (bricks.size() > 32)
  for (std::size_t i = 0; i < bricks.size(); ++i) {
    pack(glyphs_->tree->nodes()[bricks[i]],
         &staging_[(places_[bricks[i]].firstVertex - firstVertex) * vertexWords_]);
  }
  Slab& slab = slabs_[openSlab_];
  const auto start = static_cast<GLintptr>(firstVertex * vertexWords_ * kWordBytes);
  const auto bytes = static_cast<GLsizeiptr>(slab.usedVertices * vertexWords_ * kWordBytes) - start;
  glBindBuffer(GL_ARRAY_BUFFER, slab.buffer.name());
  // No draw has read this range yet, so there is nothing to wait for.
  void* target = glMapBufferRange(GL_ARRAY_BUFFER, start, bytes,
                                  GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
  if (!target) throw std::bad_alloc();
  std::memcpy(target, staging_.data(), bytes);
  glUnmapBuffer(GL_ARRAY_BUFFER);
  return bytes;
}

void BrickCache::pack(const BrickNode& brick, std::uint32_t* words) const {
  packOffsets(*glyphs_->tree, brick, words, vertexWords_);
  Rgba colors[BrickTree::kMostPerBrick];
  for (std::uint32_t i = 0; i < brick.count; ++i) colors[i] = glyphs_->particleAt(brick.first + i);
  colors_->map(colors, brick.count, colors);
  for (std::uint32_t i = 0; i < brick.count; ++i, words += vertexWords_) {
    std::uint32_t* word = words + positionWords_;
    *word++ = colors[i];
    if (!glyphs_->radii.empty()) std::memcpy(word++, &glyphs_->radii[brick.first + i], kWordBytes);
    if (!glyphs_->forms.empty()) std::memcpy(word, &glyphs_->forms[brick.first + i], sizeof(GlyphForm));
  }
}

void BrickCache::setAttributes(std::size_t firstVertex, GLuint divisor) const {
  const GLsizei stride = vertexWords_ * kWordBytes;
  std::size_t word = firstVertex * vertexWords_;
  const auto next = [&](Attribute attribute, int words) {
    glEnableVertexAttribArray(attribute);
    glVertexAttribDivisor(attribute, divisor);
    return reinterpret_cast<const void*>(std::exchange(word, word + words) * kWordBytes);
  };
  const GLenum type = positionWords_ == 3   ? GL_FLOAT
                      : positionWords_ == 2 ? GL_UNSIGNED_SHORT
                                            : GL_UNSIGNED_INT_2_10_10_10_REV;
  glVertexAttribPointer(kOffset, positionWords_ == 3 ? 3 : 4, type, GL_FALSE, stride,
                        next(kOffset, positionWords_));
  glVertexAttribIPointer(kColor, 1, GL_UNSIGNED_INT, stride, next(kColor, 1));
  for (const Attribute optional : {kRadius, kPose, kSizes}) glDisableVertexAttribArray(optional);
  if (!glyphs_->radii.empty())
    glVertexAttribPointer(kRadius, 1, GL_FLOAT, GL_FALSE, stride, next(kRadius, 1));
  if (glyphs_->forms.empty()) return;
  for (const Attribute part : {kPose, kSizes})
    glVertexAttribPointer(part, 4, GL_FLOAT, GL_FALSE, stride, next(part, 4));
}

void BrickCache::bindAsPoints(const Place& place) { glBindVertexArray(slabs_[place.slab].points.name()); }

void BrickCache::bindAsInstances(const Place& place) {
  glBindVertexArray(instances_.name());
  glBindBuffer(GL_ARRAY_BUFFER, slabs_[place.slab].buffer.name());
  setAttributes(place.firstVertex, 1);
}

}  // namespace myriad
