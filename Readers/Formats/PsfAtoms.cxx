// An atom's line holds its number, five texts, its charge and its mass. White space parts them, but a text
// may be blank, and then only the columns tell which.
#include "Readers/Formats/PsfAtoms.h"

#include "Core/Base/Text.h"
#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/RowParser.h"

namespace myriad {
namespace {

constexpr std::size_t kPsfTexts = 5;
using PsfTexts = std::array<std::string_view, kPsfTexts>;

const RowLayout& psfLayout() {
  static const RowLayout layout = [] {
    RowLayout result;
    for (const Column& column :
         {wholeColumn("id"), textColumn("chain"), wholeColumn("residue"), textColumn("residue_name"),
          textColumn("name"), textColumn("type"), realColumn("charge"), realColumn("mass")}) {
      result.append(column);
    }
    result.ignoresExtraFields = true;
    return result;
  }();
  return layout;
}

bool isFraction(std::string_view word) { return word.find_first_of(".,") != word.npos && toReal(word); }

/// False if a text is blank, which moves a number into the place of the type, or a residue has a code.
bool parsePlainPsfRows(std::string_view text, Request request, Chunk& chunk) try {
  request.skipped.erase("type");
  parseRows(text, psfLayout(), request, chunk);
  const std::vector<std::string>& types = chunk.find("type")->texts.names();
  return std::none_of(types.begin(), types.end(), isFraction);
} catch (const BadText&) {
  return false;
}

/// Puts the `count` words after the atom's number into the fields in whose columns they start.
PsfTexts placePsfTexts(std::string_view line, const Words& words, std::size_t count) {
  PsfTexts texts;
  if (count == kPsfTexts) {
    std::copy_n(words.begin() + 1, count, texts.begin());
    return texts;
  }
  const auto numberEnd = static_cast<std::size_t>(words[0].end() - line.begin());
  const std::size_t step = numberEnd == 10 ? 9 : 5;  // the extended format has fields of 8, not 4
  bool fits = (numberEnd == 8 || numberEnd == 10) && line.find('\t') == line.npos;
  for (std::size_t i = 1; fits && i <= count; ++i) {
    const std::size_t field = std::min((words[i].begin() - words[0].end() - 1) / step, kPsfTexts - 1);
    fits = texts[field].empty();
    texts[field] = words[i];
  }
  if (fits) return texts;
  if (count + 1 == kPsfTexts && isDigit(words[1].back())) return {"", words[1], words[2], words[3], words[4]};
  throw BadText{line.data(),
                "a field is blank, and the columns do not tell which, in " + excerpt(trimmed(line))};
}

void parseOddPsfRows(std::string_view text, Chunk& chunk) {
  chunk.reset(chunk.rows());
  const std::vector<ChunkColumn*> columns = psfLayout().addTo(chunk, {});
  ChunkColumn& codes = chunk.add("insertion_code");
  for (std::size_t row = 0; row < chunk.count;) {
    const std::string_view line = takeLine(text);
    const Words words = splitWords(line);
    if (words.empty()) continue;
    const auto setNumber = [&](std::size_t field, std::string_view word) {
      ChunkColumn& column = *columns[field + 1];
      column.values[row] = word.empty() ? 0 : parseField(word, column.name, column.precise);
    };
    std::size_t count = 0;
    while (count < kPsfTexts && count + 2 < words.size() &&
           !(isFraction(words[count + 1]) && isFraction(words[count + 2])))
      ++count;
    if (count + 3 > words.size())
      throw BadText{line.data(),
                    "expected an atom with its charge and mass, found " + excerpt(trimmed(line))};
    const PsfTexts texts = placePsfTexts(line, words, count);
    for (const std::size_t field : {0, 2, 3, 4})
      columns[field + 2]->values[row] = columns[field + 2]->texts.code(texts[field]);
    const bool hasCode = texts[1].size() > 1 && isLetter(texts[1].back());
    codes.values[row] = codes.texts.code(texts[1].substr(texts[1].size() - hasCode));
    setNumber(0, words[0]);
    setNumber(2, texts[1].substr(0, texts[1].size() - hasCode));
    setNumber(6, words[count + 1]);
    setNumber(7, words[count + 2]);
    ++row;
  }
}

}  // namespace

std::vector<Column> psfColumns() {
  std::vector<Column> columns = psfLayout().columns;
  columns.push_back(elementColumn());
  return columns;
}

void parsePsfAtoms(std::string_view text, const Request& request, Chunk& chunk) {
  Request own{{}, request.skipped, {}};
  if (request.wants("element")) own.skipped.erase("mass"), own.skipped.erase("name");
  own.skipped.erase("residue");
  if (parsePlainPsfRows(text, own, chunk)) {
    chunk.addFilled("insertion_code", 1, 0).texts.code("");
  } else {
    parseOddPsfRows(text, chunk);
  }
  if (request.wants("element")) addElementsByMass(chunk);
}

}  // namespace myriad
