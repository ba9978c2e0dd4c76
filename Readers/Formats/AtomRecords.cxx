#include "Readers/Formats/AtomRecords.h"

#include "Core/Base/Elements.h"
#include "Core/Base/Text.h"

namespace myriad {

void addElementsOfTexts(Chunk& chunk, const ChunkColumn& symbols,
                        const std::function<int(std::string_view)>& elementOf) {
  std::vector<int> elements;
  for (const std::string& symbol : symbols.texts.names()) elements.push_back(elementOf(symbol));
  double* values = chunk.add("element").values;
  for (std::size_t i = 0; i < chunk.count; ++i) values[i] = elements[static_cast<int>(symbols.values[i])];
}

void addElementsByMass(Chunk& chunk) {
  constexpr std::string_view kInitials = " h....cno";
  const ChunkColumn& names = *chunk.find("name");
  const double* masses = chunk.find("mass")->values;
  double* elements = chunk.add("element").values;
  for (std::size_t i = 0; i < chunk.count; ++i) {
    const std::size_t element = elementFromMass(masses[i]);
    const auto initial = static_cast<char>(names.texts.names()[static_cast<int>(names.values[i])][0] | 0x20);
    const bool disagrees = element < kInitials.size() && isLetter(initial) &&
                           kInitials.find(initial) != kInitials.npos && kInitials[element] != initial;
    elements[i] = disagrees ? 0 : element;
  }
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
