#include "Readers/Formats/AtomRecords.h"

#include "Readers/Formats/Elements.h"
#include "Readers/IO/Text.h"

namespace myriad {

void guessElements(Chunk& chunk) {
  ChunkColumn *elements = chunk.find("element"), *names = chunk.find("name"),
              *residues = chunk.find("residue_name");
  if (!elements) return;
  struct Guess {
    int name = -1, residue = -1, element = 0;
  };
  std::array<Guess, 1024> guesses;
  for (std::size_t i = 0; i < chunk.count; ++i) {
    if (elements->values[i] != 0) continue;
    const int name = static_cast<int>(names->values[i]), residue = static_cast<int>(residues->values[i]);
    Guess& guess = guesses[(name + 37U * residue) % guesses.size()];
    if (guess.name != name || guess.residue != residue) {
      guess = {name, residue,
               elementFromAtomName(names->texts.names()[name], residues->texts.names()[residue])};
    }
    elements->values[i] = guess.element;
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
