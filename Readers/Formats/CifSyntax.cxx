#include "Readers/Formats/CifSyntax.h"

#include <gemmi/cif.hpp>

#include "Core/Base/Text.h"
#include "Readers/IO/Input.h"

namespace myriad {
namespace {

std::optional<Cell> cellOf(const gemmi::cif::Block& block) {
  const auto number = [&](const std::string& tag) {
    const std::string* value = block.find_value("_cell." + tag);
    return value ? toReal(value->substr(0, value->find('('))).value_or(NAN) : NAN;
  };
  const Vec3d lengths{number("length_a"), number("length_b"), number("length_c")};
  if (!isFinite(lengths) || lengths == Vec3d{1, 1, 1}) return std::nullopt;
  return Cell::fromAngles(lengths, {number("angle_alpha"), number("angle_beta"), number("angle_gamma")});
}

}  // namespace

CifContent parseCif(const std::string& text, const std::string& fileName) try {
  constexpr std::string_view kCategory = "_atom_site.";
  gemmi::cif::Document document = gemmi::cif::read_memory(text.data(), text.size(), fileName.c_str());
  CifContent content;
  for (gemmi::cif::Block& block : document.blocks) {
    content.cell = cellOf(block);
    gemmi::cif::Table table = block.find_mmcif_category(std::string(kCategory));
    if (!table.ok()) continue;
    for (const std::string& tag : table.tags())
      content.atomTags.push_back(lowerCase(tag.substr(kCategory.size())));
    for (const auto row : table) {
      for (const std::string& value : row)
        (content.atomRows += value.find('\n') == value.npos ? value : "?") += ' ';
      content.atomRows += '\n';
    }
    break;
  }
  return content;
} catch (const tao::pegtl::parse_error& error) {
  throw ReadError(fileName + ", line " + std::to_string(error.positions().at(0).line) +
                  ": bad CIF syntax: " + std::string(error.message()));
} catch (const std::runtime_error& error) {
  // Most of gemmi's own messages start with the file and the line.
  throw ReadError((startsWith(error.what(), fileName) ? "" : fileName + ": ") + error.what());
}

}  // namespace myriad
