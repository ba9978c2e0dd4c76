// The data file of LAMMPS: atoms, and other sections that refer to them by id.
#include <atomic>

#include "Core/Base/Elements.h"
#include "Core/Base/IdIndex.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/LammpsDataIndex.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

std::int64_t asId(double value) { return static_cast<std::int64_t>(value); }

/// The elements of all types, or none: masses in reduced units must not pass for hydrogen.
std::vector<double> elementsFromMasses(const std::vector<double>& masses) {
  std::vector<double> elements(masses.size());
  std::transform(masses.begin(), masses.end(), elements.begin(), elementFromMass);
  const std::size_t unknown = std::count(elements.begin(), elements.end(), 0);  // with the unused type 0
  const bool allRound =
      std::all_of(masses.begin(), masses.end(), [](double mass) { return mass == std::round(mass); });
  return unknown == 1 && !allRound ? elements : std::vector<double>();
}

/// The elements of the types whose labels are symbols, if most are. In a mixture of A and B there is no
/// boron, and "CA" beside "C" or "HA" is a kind of carbon.
std::vector<double> elementsFromLabels(const std::vector<std::string>& labels,
                                       const std::vector<double>& masses) {
  const auto elementOf = [](const std::string& label) {
    return std::all_of(label.begin(), label.end(), isLetter) ? elementFromSymbol(label) : 0;
  };
  const auto has = [&](const std::string& label) {
    return std::count(labels.begin(), labels.end(), label) > 0;
  };
  const std::size_t symbols = std::count_if(labels.begin(), labels.end(), elementOf),
                    types = labels.size() - 1;
  if (has("A") || 2 * symbols < types) return {};
  std::vector<double> elements(labels.size());
  for (std::size_t type = 1; type < labels.size(); ++type) {
    const std::string& label = labels[type];
    const int element = elementOf(label);
    if (element == 0) continue;
    const bool isSpelledRight = label.size() == 1 || (label[0] < 'a' && label[1] >= 'a');
    if (!isSpelledRight && (symbols < types || has(label.substr(0, 1)))) continue;
    const double mass = type < masses.size() ? masses[type] : 0;
    const int weighed = mass == std::round(mass) ? 0 : elementFromMass(mass);
    elements[type] = weighed == 0 || weighed == element ? element : 0;
  }
  return *std::max_element(elements.begin(), elements.end()) > 0 ? elements : std::vector<double>();
}

/// A column from another section, for a range of the atoms.
struct JoinedColumn {
  Column column;
  std::vector<double> values;
};

class LammpsData final : public FileTrajectory {
 public:
  LammpsData(const InputPtr& input, const ParserOptions& options)
      : FileTrajectory(input), index_(*input, options.monitor) {
    describeAtoms(options);
    if (index_.units != "lj") elements_ = elementsFromMasses(index_.masses);
    if (elements_.empty() && index_.hasTypeLabels)
      elements_ = elementsFromLabels(index_.typeNames, index_.masses);
    if (!index_.masses.empty() && !header_.find("mass") && !header_.find("density"))
      byType_.push_back({realColumn("mass"), index_.masses});
    if (!elements_.empty()) byType_.push_back({elementColumn(), elements_});
    for (const JoinedColumn& table : byType_) header_.columns.push_back(table.column);
    if (has("velocities")) {
      RowLayout& layout = addJoin("velocities");
      layout.append(realColumn("velocity", 3));
    }
    if (has("ellipsoids")) {
      RowLayout& layout = addJoin("ellipsoids");
      layout.append(realColumn("shape", 3), 0.5);
      layout.append(realColumn("orientation", 4));
      if (index_.widths["ellipsoids"] == layout.fields.size() + 2) {
        layout.append(realColumn("blockiness", 2));
        layout.optionalFields = 2;
      }
    }
    for (const auto& [section, layout] : joins_) {
      header_.columns.insert(header_.columns.end(), layout.columns.begin() + kFirstJoined,
                             layout.columns.end());
    }
    stamps_ = {index_.stamp};
  }

  FrameHeader header(std::size_t) override { return header_; }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    // Joined columns are held for so many atoms at a time, which bounds memory.
    constexpr std::uint64_t kWindow = 1 << 24;
    const RowRange all = request.rows.within({0, header_.count});
    for (std::uint64_t first = all.begin; first < all.end; first += kWindow) {
      Request window{all.within({first, first + kWindow}), request.skipped, request.monitor};
      window.skipped.erase("type");
      std::atomic<bool> precise = false;
      const std::vector<JoinedColumn> joined = join(window, precise);
      readTextRows(*input_, index_.sections["atoms"], layout_, window, [&](Chunk& chunk) {
        addByType(chunk, request);
        for (const auto& [column, values] : joined) {
          ChunkColumn& target = chunk.add(column.name, column.components);
          std::copy_n(&values[(chunk.first - first) * column.components], chunk.count * column.components,
                      target.values);
          target.precise = precise;
        }
        sink(chunk);
      });
    }
  }

  void readBonds(std::size_t, const BondSink& sink) override {
    if (!has("bonds")) return;
    RowLayout layout;
    layout.appendSkipped("the bond's id");
    layout.appendSkipped("the bond's type");
    layout.append(wholeColumn("atoms", 2));
    layout.hasComments = true;
    const RowIndex& rows = index_.sections["bonds"];
    const IdIndex ids = indexIds({0, header_.count});
    std::vector<std::uint64_t> ends(2 * rows.rows());
    readTextRows(*input_, rows, layout, {{}, {kPosition}, {}}, [&](Chunk& chunk) {
      const double* atoms = chunk.find("atoms")->values;
      for (std::size_t i = 0; i < 2 * chunk.count; ++i) {
        const auto row = ids.rowOf(asId(atoms[i]));
        if (!row)
          throw BadRow{chunk.first + i / 2,
                       "the bond names atom " + std::to_string(asId(atoms[i])) + ", which does not exist"};
        ends[2 * chunk.first + i] = *row;
      }
    });
    for (std::size_t i = 0; i < ends.size(); i += 2) sink(ends[i], ends[i + 1]);
  }

 private:
  static constexpr std::size_t kFirstJoined = 2;  // after the position and the id

  bool has(const std::string& section) { return index_.sections[section].rows() > 0; }

  AtomLayout chooseLayout(const ParserOptions& options) const {
    const std::string style = options.atomStyle.empty() ? index_.style : lowerCase(options.atomStyle);
    StyleChoice choice =
        style.empty() ? guessAtomLayout(index_.evidence) : chooseAtomLayout(style, index_.evidence);
    if (!choice.layout && !style.empty() && options.atomStyle.empty()) {
      // LAMMPS only warns if the comment is wrong.
      const StyleChoice guess = guessAtomLayout(index_.evidence);
      if (guess.layout)
        choice = {guess.layout,
                  choice.remark + "; " +
                      (guess.remark.empty() ? "the rows are read as " + guess.layout->style : guess.remark)};
    }
    if (!choice.layout) input_->failAtLine(index_.atomsOffset, choice.remark + "; set AtomStyle");
    if (!choice.remark.empty())
      options.monitor.warn(input_->lineAt(index_.atomsOffset) + ": " + choice.remark);
    return *choice.layout;
  }

  void describeAtoms(const ParserOptions& options) {
    const AtomLayout atoms = chooseLayout(options);
    Words labels(atoms.labels.begin(), atoms.labels.end());
    const Words firstRow = index_.evidence.rows.empty() ? Words() : splitWords(index_.evidence.rows[0]);
    const bool hasImages = firstRow.size() == labels.size() + 3;
    if (hasImages) labels.insert(labels.end(), {"ix", "iy", "iz"});
    // Types are the only texts, and stay so if the file does not number them.
    Words sample(labels.size(), "0");
    if (!index_.hasTypeLabels && !firstRow.empty()) sample[atoms.find("type")] = firstRow[atoms.find("type")];
    const LammpsColumns columns(labels, sample);
    header_ = columns.header(index_.sections["atoms"].rows(), index_.cell, index_.units);
    layout_ = columns.layout();
    layout_.hasComments = true;
    layout_.optionalFields = hasImages ? 3 : 0;
    const std::size_t type = header_.find("type") - header_.columns.data();
    if (header_.columns[type].isText) {
      index_.masses.clear();  // which are by number
      return;
    }
    header_.columns[type].valueNames = index_.typeNames;
    layout_.columns[type].isText = index_.hasTypeLabels;
  }

  RowLayout& addJoin(const std::string& section) {
    RowLayout& layout = joins_[section];
    layout.hasComments = layout.ignoresExtraFields = true;
    layout.append(wholeColumn("id"));
    return layout;
  }

  IdIndex indexIds(RowRange rows) {
    Buffer<double> ids(rows.size());
    Request request = Request::only("id", header_);
    request.rows = rows;
    readTextRows(*input_, index_.sections["atoms"], layout_, request, [&](Chunk& chunk) {
      std::copy_n(chunk.find("id")->values, chunk.count, &ids[chunk.first - rows.begin]);
    });
    IdIndex index(ArrayView::of(ids.data(), rows.size()));
    if (index.duplicate())
      input_->failAtLine(index_.atomsOffset, "two atoms have the id " + std::to_string(*index.duplicate()));
    return index;
  }

  std::vector<JoinedColumn> join(const Request& window, std::atomic<bool>& precise) {
    std::vector<JoinedColumn> joined;
    std::optional<IdIndex> ids;
    for (const auto& [section, layout] : joins_) {
      const std::size_t first = joined.size();
      for (auto column = layout.columns.begin() + kFirstJoined; column != layout.columns.end(); ++column) {
        if (!window.wants(column->name)) continue;
        std::vector<double>& values = joined.emplace_back(JoinedColumn{*column, {}}).values;
        values.resize(window.rows.size() * column->components);
        for (std::size_t i = 0; column->name == "orientation" && i < values.size(); i += 4) values[i] = 1;
      }
      if (joined.size() == first) continue;
      if (!ids) ids = indexIds(window.rows);
      const bool hasAllIds = window.rows.size() == header_.count;
      readTextRows(*input_, index_.sections[section], layout, {{}, {kPosition}, window.monitor},
                   [&](Chunk& chunk) {
                     for (std::size_t k = first; k < joined.size(); ++k) {
                       scatter(chunk, *ids, hasAllIds, joined[k]);
                       if (chunk.find(joined[k].column.name)->precise) precise = true;
                     }
                   });
    }
    for (auto& [column, values] : joined) {
      if (column.name == "blockiness")
        std::replace(values.begin(), values.end(), 0.0, 2.0);  // an ellipsoid's
    }
    return joined;
  }

  static void scatter(Chunk& chunk, const IdIndex& ids, bool hasAllIds, JoinedColumn& target) {
    const int components = target.column.components;
    const double *keys = chunk.find("id")->values, *values = chunk.find(target.column.name)->values;
    for (std::size_t i = 0; i < chunk.count; ++i) {
      const auto row = ids.rowOf(asId(keys[i]));
      if (row) std::copy_n(values + i * components, components, &target.values[*row * components]);
      if (!row && hasAllIds)
        throw BadRow{chunk.first + i, "no atom has the id " + std::to_string(asId(keys[i]))};
    }
  }

  void addByType(Chunk& chunk, const Request& request) const {
    ChunkColumn& types = *chunk.find("type");
    if (index_.hasTypeLabels) {
      std::vector<std::int64_t> numbers;
      for (const std::string& name : types.texts.names()) numbers.push_back(index_.typeOf(name));
      for (std::size_t i = 0; i < chunk.count; ++i) {
        types.values[i] = static_cast<double>(numbers[static_cast<int>(types.values[i])]);
        if (types.values[i] == 0) throw BadRow{chunk.first + i, "the atom's type is not in Atom Type Labels"};
      }
    }
    for (const auto& [column, table] : byType_) {
      if (!request.wants(column.name)) continue;
      double* values = chunk.add(column.name).values;
      for (std::size_t i = 0; i < chunk.count; ++i) {
        const double type = types.values[i];
        values[i] = type >= 0 && type < table.size() ? table[static_cast<std::size_t>(type)] : 0;
      }
    }
  }

  LammpsDataIndex index_;
  FrameHeader header_;
  RowLayout layout_;
  std::vector<double> elements_;
  std::vector<JoinedColumn> byType_;
  std::map<std::string, RowLayout> joins_;
};

bool looksLikeLammpsData(std::string_view head) {
  bool counted = false, boxed = false;
  for (const std::string_view line : headLines(head)) {
    const Words words = splitWords(line.substr(0, line.find('#')));
    if (words.size() < 2 || !toReal(words[0])) continue;
    const std::string last = lowerCase(words.back());
    counted |= words.size() == 2 && last == "atoms";
    boxed |= last == "xhi" || last == "avec" || last == "types";
    if (counted && boxed) return true;
  }
  return false;
}

}  // namespace

extern const Format kLammpsData{"LAMMPS Data",       "data lmp lammpsdata", false,
                                looksLikeLammpsData, openWith<LammpsData>,  "data.* DATA.*"};

}  // namespace myriad
