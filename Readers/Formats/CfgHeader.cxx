#include "Readers/Formats/CfgHeader.h"

#include <map>

#include "Readers/Formats/RowLayout.h"

namespace myriad {
namespace {

/// Of a symmetric, positive matrix, by Heron's method in its stable form (Denman and Beavers 1976).
Affine squareRootOf(Affine root) {
  constexpr int kSteps = 30;
  Affine inverseRoot;
  for (int step = 0; step < kSteps; ++step) {
    const Affine a = inverseRoot.inverse(), b = root.inverse();
    for (int i = 0; i < 3; ++i) {
      root.rows[i] = (root.rows[i] + a.rows[i]) / 2;
      inverseRoot.rows[i] = (inverseRoot.rows[i] + b.rows[i]) / 2;
    }
  }
  return root;
}

/// The rows of H0 are the cell's vectors, which are then transformed and given a Lagrangian strain.
struct CfgMatrices {
  double unit = 1;
  Affine cell{{{}, {}, {}}, {}}, transform, metric;

  /// False if the key is not like "h0(1,2)".
  bool set(const std::string& key, double value) {
    const std::size_t open = key.find('(');
    if (open == key.npos || key.size() != open + 5) return false;
    const std::string name = key.substr(0, open);
    const int i = key[open + 1] - '1', j = key[open + 3] - '1';
    if (std::min(i, j) < 0 || std::max(i, j) > 2) return false;
    if (name == "eta") metric.rows[i][j] = metric.rows[j][i] = (i == j) + 2 * value;
    if (name == "h0" || name == "transform") (name == "h0" ? cell : transform).rows[i][j] = value;
    return name == "eta" || name == "h0" || name == "transform";
  }

  Cell result() const {
    const Affine all = cell.after(transform).after(squareRootOf(metric));
    Cell scaled{{all.rows[0] * unit, all.rows[1] * unit, all.rows[2] * unit}, {}};
    scaled.origin = scaled.span({-0.5, -0.5, -0.5});  // the file gives none, and this is OVITO's
    return scaled;
  }
};

void nameCfgColumns(std::uint64_t entries, std::map<std::string, std::string>& named, const LineReader& lines,
                    CfgHeader& header) {
  const std::uint64_t fixed = header.hasVelocities ? 6 : 3;
  if (entries < fixed || entries > kMaxFields)
    lines.fail("entry_count must be from " + std::to_string(fixed) + " to " + std::to_string(kMaxFields));
  for (std::uint64_t i = 0; i < entries - fixed; ++i) {
    const std::string& name = named["auxiliary[" + std::to_string(i) + "]"];
    header.further.push_back(name.empty() ? "auxiliary" + std::to_string(i) : name);
  }
}

}  // namespace

std::string cfgKeyOf(std::string_view line) {
  std::string key;
  for (const std::string_view word : splitWords(line.substr(0, line.find('=')))) key += lowerCase(word);
  return line.find('=') != line.npos || startsWith(key, ".no_velocity.") ? key : "";
}

CfgHeader readCfgHeader(LineReader& lines) {
  CfgHeader header;
  CfgMatrices matrices;
  std::optional<std::uint64_t> count, entries;
  std::map<std::string, std::string> named;
  while (const auto line = lines.nextFilled()) {
    if (trimmed(*line)[0] == '#') continue;
    const std::string key = cfgKeyOf(*line);
    if (key.empty()) {
      lines.putBack(*line);
      break;
    }
    const Words words = splitWords(line->substr(line->find('=') + 1));
    const std::string_view value = words.empty() ? "" : words[0];
    if (key == "numberofparticles") {
      count = lines.count(value, "the number of particles");
    } else if (key == "entry_count") {
      entries = lines.count(value, key);
    } else if (key == "a" || key == "r") {
      (key == "a" ? matrices.unit : header.rate) = lines.real(value, key == "a" ? "A" : "R");
    } else if (startsWith(key, "auxiliary[")) {
      named[key] = value;
    } else if (key[0] == '.') {
      header.hasVelocities = false;
    } else if (!matrices.set(key, lines.real(value, excerpt(key)))) {
      lines.fail("the header has no key " + excerpt(key));
    }
  }
  if (!count) lines.fail("the header lacks \"Number of particles =\"");
  header.count = *count, header.cell = matrices.result(), header.isExtended = entries.has_value();
  if (!header.cell.exists() || !isFinite(header.cell.span({1, 1, 1}))) lines.fail("the header gives no cell");
  if (entries) nameCfgColumns(*entries, named, lines, header);
  return header;
}

}  // namespace myriad
