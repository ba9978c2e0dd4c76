#include "Representations/Passes/BrickVertices.h"

#include <cstring>

#include "Core/Store/Pager.h"
#include "Representations/Passes/GlObjects.h"

namespace myriad {
namespace {

constexpr int kWordBytes = 4, kFormWords = sizeof(GlyphForm) / kWordBytes;
enum Attribute : GLuint { kOffset, kColorAndNode, kRadius, kWeight, kPose, kSizes };

int offsetWordsOf(const BrickTree& tree) {
  return tree.quantization() == Quantization::Off ? 3 : tree.quantization() == Quantization::Bits16 ? 2 : 1;
}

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

int BrickVertices::wordsEach() const {
  return offsetWordsOf(*glyphs->tree) + 2 + !glyphs->radii.empty() + (weights != nullptr) +
         (glyphs->forms.empty() ? 0 : kFormWords);
}

void BrickVertices::pack(std::uint32_t node, std::uint32_t* words) const {
  const BrickNode& brick = glyphs->tree->nodes()[node];
  Pins pins;
  glyphs->pin(brick, pins);
  Rgba shown[BrickTree::kMostPerBrick];
  for (std::uint32_t i = 0, slot = brick.first; i < brick.count; ++i, ++slot)
    shown[i] = colors ? glyphs->particleAt(slot) : tints ? tints[slot] : kWhite;
  if (colors) {
    colors->pin(brick.first, brick.count, pins);
    colors->map(shown, brick.count, shown);
  }
  const int stride = wordsEach(), offsetWords = offsetWordsOf(*glyphs->tree);
  packOffsets(*glyphs->tree, brick, words, stride);
  for (std::uint32_t i = 0, slot = brick.first; i < brick.count; ++i, ++slot, words += stride) {
    std::uint32_t* word = words + offsetWords;
    *word++ = shown[i];
    *word++ = node;
    if (!glyphs->radii.empty()) std::memcpy(word++, &glyphs->radii[slot], kWordBytes);
    if (weights) std::memcpy(word++, &weights[slot], kWordBytes);
    if (!glyphs->forms.empty()) std::memcpy(word, &glyphs->forms[slot], sizeof(GlyphForm));
  }
}

void BrickVertices::setAttributes() const {
  const GLsizei stride = wordsEach() * kWordBytes;
  std::size_t word = 0;
  const auto next = [&](Attribute attribute, int words) {
    glEnableVertexAttribArray(attribute);
    return reinterpret_cast<const void*>(std::exchange(word, word + words) * kWordBytes);
  };
  const auto addFloats = [&](Attribute attribute, int count, bool isThere) {
    isThere ? glVertexAttribPointer(attribute, count, GL_FLOAT, GL_FALSE, stride, next(attribute, count))
            : glDisableVertexAttribArray(attribute);
  };
  const int offsetWords = offsetWordsOf(*glyphs->tree);
  const GLenum steps = offsetWords == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT_2_10_10_10_REV;
  offsetWords == 3 ? addFloats(kOffset, 3, true)
                   : glVertexAttribPointer(kOffset, 4, steps, GL_TRUE, stride, next(kOffset, offsetWords));
  glVertexAttribIPointer(kColorAndNode, 2, GL_UNSIGNED_INT, stride, next(kColorAndNode, 2));
  addFloats(kRadius, 1, !glyphs->radii.empty());
  addFloats(kWeight, 1, weights != nullptr);
  for (const Attribute part : {kPose, kSizes}) addFloats(part, 4, !glyphs->forms.empty());
}

}  // namespace myriad
