// AMBER's trajectories and restarts in NetCDF, and the further arrays that LAMMPS, ASE and QUIP put in them.
#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/NetCdfLayout.h"
#include "Readers/Formats/NetCdfPositions.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"

namespace myriad {
namespace {

using NetCdfVariable = NetCdfFile::Variable;

class AmberNetCdf final : public FileTrajectory {
 public:
  AmberNetCdf(const InputPtr& input, const ParserOptions& options)
      : FileTrajectory(input),
        extent_(startsWith(input->head(3), "CDF") ? std::optional(checkClassicNetCdf(*input)) : std::nullopt),
        file_(input->name()),
        positions_(file_, input->name()) {
    const NetCdfVariable& positions = positions_.variable();
    std::uint64_t frames = positions.changesInTime() ? positions.shape[0] : 1;
    if (extent_ && extent_->cut) frames = std::min(frames, extent_->wholeRecords);
    if (frames > 0 || !extent_ || !extent_->cut)
      checkCounts(*input_, positions.name, frames, positions.shapeInFrame()[0]);
    readTimes(frames);
    if (extent_ && extent_->cut)
      dropCutFrame(input_->byteAt(*extent_->cut) + ": the file ends inside a frame", options.monitor);
    findArrays(positions);
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header = header_;
    header.cell = cellAt(frame);
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const std::optional<Cell> cell = cellAt(frame);
    const auto fill = [&](Workspace& workspace) {
      Chunk& chunk = workspace.chunk;
      if (request.wants(kPosition)) positions_.read(file_, frame, cell, factor_, chunk);
      for (const Source& source : sources_) {
        if (request.wants(source.array.column.name)) readArray(source, frame, chunk);
      }
    };
    readChunks({0, header_.count}, 3, request, fill, sink);
  }

  void rest() override {
    file_.close();
    input_->rest();
  }

 private:
  struct Source {
    NetCdfVectors stored;
    NamedArray array;
  };

  void readTimes(std::uint64_t frames) {
    stamps_.resize(frames);
    const NetCdfVariable* time = file_.find("time");
    if (!time || time->isText || !time->shapeInFrame().empty() || frames == 0) return;
    std::vector<double> times(time->changesInTime() ? frames : 1);
    file_.read(*time, {{0, times.size()}}, times.data());
    // LAMMPS writes the step, and its length as the scale.
    const bool hasSteps = file_.attribute("program") == "LAMMPS";
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (std::isfinite(times[i])) stamps_[i].time = times[i];
      if (hasSteps && std::abs(times[i] / time->scale) < 1e18)
        stamps_[i].step = std::llround(times[i] / time->scale);
    }
  }

  void findArrays(const NetCdfVariable& positions) {
    const NetCdfVariable* lengths = file_.find("cell_lengths");
    const std::string& unit = positions_.areScaled() && lengths ? lengths->unit : positions.unit;
    factor_ = angstromFactorOf(unit);
    header_.count = positions.shapeInFrame()[0];
    header_.angstrom = unit == "lj" ? 0 : 1;
    header_.isUnwrapped = positions_.areUnwrapped();
    header_.orderedById = file_.attribute("program") == "LAMMPS";
    header_.columns = {{kPosition, isReal(positions.type) ? positions.type : ValueType::Float64, 3}};
    for (const NetCdfVariable& variable : file_.variables()) {
      if (&variable == &positions || !variable.isOfAtoms()) continue;
      const Shape shape = variable.shapeInFrame();
      const bool holdsElements = variable.name == "atom_types" && file_.attribute("program") == "ASE";
      auto array = describeArray(holdsElements ? "Z" : variable.name, variable.type,
                                 {shape.begin() + 1, shape.end()}, variable.unit, factor_);
      if (array && variable.isText)
        array->column = textColumn(variable.name == "element" ? "species" : asUtf8(variable.name));
      if (array && (!variable.isText || shape.size() == 2)) add({NetCdfVectors::of(file_, variable), *array});
    }
    if (const Column* species = header_.find("species"); species && species->isText)
      header_.elementSource = "species";
  }

  void add(Source source) {
    addUniquely(header_.columns, source.array.column);
    sources_.push_back(std::move(source));
  }

  void readArray(const Source& source, std::size_t frame, Chunk& chunk) {
    const NetCdfVariable& variable = *source.stored.variable;
    ChunkColumn& column = chunk.add(source.array.column.name, source.array.column.components);
    if (variable.isText) {
      const std::size_t width = variable.shape.back();
      std::string letters(chunk.count * width, '\0');
      file_.read(variable, variable.rangesIn(frame, chunk.rows()), letters.data());
      for (std::size_t i = 0; i < chunk.count; ++i)
        column.values[i] = column.texts.code(slice(letters, i * width, width));
      return;
    }
    source.stored.read(file_, frame, chunk.rows(), column.values);
    for (std::size_t i = 0; i < chunk.count * column.components; ++i) column.values[i] *= source.array.scale;
  }

  std::optional<Vec3d> vectorAt(const char* name, std::size_t frame) {
    const NetCdfVariable* variable = file_.find(name);
    if (!variable || variable->isText || variable->shapeInFrame() != Shape{3}) return std::nullopt;
    double values[3];
    file_.read(*variable, variable->rangesIn(frame), values);
    const Vec3d vector{values[0], values[1], values[2]};
    return isFinite(vector) ? std::optional(vector) : std::nullopt;
  }

  /// An axis that is not periodic has no length, and perhaps no angles.
  std::optional<Cell> cellAt(std::size_t frame) {
    Vec3d angles = vectorAt("cell_angles", frame).value_or(Vec3d{});
    for (int axis = 0; axis < 3; ++axis) angles[axis] = angles[axis] == 0 ? 90 : angles[axis];
    std::optional<Cell> cell =
        Cell::fromAngles(vectorAt("cell_lengths", frame).value_or(Vec3d{}) * factor_, angles);
    if (!cell) return cell;
    cell->origin = vectorAt("cell_origin", frame).value_or(Vec3d{}) * factor_;
    for (int axis = 0; axis < 3; ++axis) cell->periodic[axis] = cell->repeatsAlong(axis);
    if (positions_.areFlat()) cell->periodic[2] = false;
    return cell;
  }

  std::optional<NetCdfExtent> extent_;  // before the library sees the file
  NetCdfFile file_;
  NetCdfPositions positions_;
  FrameHeader header_;
  std::vector<Source> sources_;
  double factor_ = 1;
};

bool looksLikeAmberNetCdf(std::string_view head) {
  const auto has = [&](std::string_view text) { return head.find(text) != head.npos; };
  if (startsWith(head, "\x89HDF")) return has("AMBER") && has("Conventions");
  return startsWith(head, "CDF") && head.size() > 3 && head[3] <= 5 && has("\4atom") && has("coordinates");
}

}  // namespace

extern const Format kAmberNetCdf{"AMBER NetCDF", "nc ncdf netcdf ncrst", true, looksLikeAmberNetCdf,
                                 openWith<AmberNetCdf>};

}  // namespace myriad
