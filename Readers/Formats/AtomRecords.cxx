#include "Readers/Formats/AtomRecords.h"

#include "Core/Base/Text.h"

namespace myriad {

void addElementsOfTexts(Chunk& chunk, const ChunkColumn& symbols,
                        const std::function<int(std::string_view)>& elementOf) {
  std::vector<int> elements;
  for (const std::string& symbol : symbols.texts.names()) elements.push_back(elementOf(symbol));
  double* values = chunk.add("element").values;
  for (std::size_t i = 0; i < chunk.count; ++i) values[i] = elements[static_cast<int>(symbols.values[i])];
}

FrameStamp stampFromTitle(std::string_view title) {
  const std::string lower = " " + lowerCase(title);
  const auto wordAfter = [&](std::string_view key) {
    std::size_t at = lower.rfind(key);
    if (at == lower.npos || isInk(lower[at - 1])) return std::string_view();
    const Words words = splitWords(std::string_view(lower).substr(at + key.size()));
    return words.empty() ? std::string_view() : words[0];
  };
  return {toReal(wordAfter("t=")), toInteger(wordAfter("step="))};
}

}  // namespace myriad
