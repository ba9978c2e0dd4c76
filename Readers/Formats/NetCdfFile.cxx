#include "Readers/Formats/NetCdfFile.h"

#include <netcdf.h>

#include <utility>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

struct NetCdfSlab {
  std::vector<std::size_t> start, count;
  std::size_t values = 1;

  NetCdfSlab(const Shape& shape, const std::vector<RowRange>& ranges) {
    for (std::size_t i = 0; i < shape.size(); ++i) {
      start.push_back(i < ranges.size() ? ranges[i].begin : 0);
      values *= count.emplace_back(i < ranges.size() ? ranges[i].size() : shape[i]);
    }
  }
};

}  // namespace

std::vector<RowRange> NetCdfFile::Variable::rangesIn(std::size_t frame, std::optional<RowRange> rows) const {
  std::vector<RowRange> ranges;
  if (changesInTime()) ranges.push_back({frame, frame + 1});
  if (rows) ranges.push_back(*rows);
  return ranges;
}

NetCdfFile::NetCdfFile(std::string path) : path_(std::move(path)) {
  const auto lock = lockArrayLibraries();
  try {
    int count = 0;
    check(nc_inq_nvars(handle(), &count));
    for (int id = 0; id < count; ++id) {
      if (auto variable = describe(id)) variables_.push_back(std::move(*variable));
    }
  } catch (...) {
    close();
    throw;
  }
  close();  // so that it opens next with caches that fit the variables
}

int NetCdfFile::handle() {
  if (handle_) return *handle_;
  int opened = 0;
  // The library would take a name such as "http://..." as an address.
  check(nc_open((path_[0] == '/' ? path_ : "./" + path_).c_str(), NC_NOWRITE, &opened));
  handle_ = opened;
  for (const Variable& variable : variables_) enlargeCache(variable);
  return opened;
}

/// A compressed chunk that the cache cannot hold would be unpacked again for each few rows.
void NetCdfFile::enlargeCache(const Variable& variable) {
  std::vector<std::size_t> chunk(variable.shape.size());
  int storage = NC_CONTIGUOUS;
  if (nc_inq_var_chunking(*handle_, variable.id, &storage, chunk.data()) != NC_NOERR || storage != NC_CHUNKED)
    return;
  std::size_t bytes = 2 * sizeof(double);
  for (std::size_t i = 0; i < chunk.size(); ++i)
    bytes *=
        variable.dimensions[i] == "frame" || variable.dimensions[i] == "atom" ? chunk[i] : variable.shape[i];
  nc_set_var_chunk_cache(*handle_, variable.id, bytes, 1009, 0.75F);
}

void NetCdfFile::close() {
  const auto lock = lockArrayLibraries();
  if (const auto open = std::exchange(handle_, std::nullopt)) nc_close(*open);
}

void NetCdfFile::check(int status, const std::string& place) const {
  if (status == NC_NOERR) return;
  throw ReadError(path_ + ", " + (place.empty() ? "header" : "variable " + excerpt(place)) + ": " +
                  nc_strerror(status));
}

std::optional<NetCdfFile::Variable> NetCdfFile::describe(int id) {
  char name[NC_MAX_NAME + 1] = {};
  int rank = 0, dimensions[NC_MAX_VAR_DIMS];
  nc_type type = NC_NAT;
  check(nc_inq_var(handle(), id, name, &type, &rank, dimensions, nullptr));
  if (type > NC_UINT64) return std::nullopt;  // strings and compounds
  const ValueType own = type == NC_FLOAT    ? ValueType::Float32
                        : type == NC_DOUBLE ? ValueType::Float64
                                            : ValueType::Int32;
  Variable variable{id,
                    name,
                    textAttribute(id, "units"),
                    {},
                    {},
                    own,
                    type == NC_CHAR,
                    numberAttribute(id, "scale_factor").value_or(1),
                    numberAttribute(id, "add_offset").value_or(0),
                    {}};
  if (isReal(variable.type)) variable.fill = numberAttribute(id, "_FillValue").value_or(NC_FILL_DOUBLE);
  if (!isReal(variable.type) && (variable.scale != 1 || variable.offset != 0))
    variable.type = ValueType::Float64;
  for (int i = 0; i < rank; ++i) {
    std::size_t length = 0;
    check(nc_inq_dim(handle(), dimensions[i], name, &length));
    variable.dimensions.emplace_back(name), variable.shape.push_back(length);
  }
  return variable;
}

std::string NetCdfFile::textAttribute(int id, const char* name) {
  nc_type type = NC_NAT;
  std::size_t length = 0;
  if (nc_inq_att(handle(), id, name, &type, &length) != NC_NOERR) return "";
  std::string text(type == NC_CHAR ? length : 0, '\0');
  char* stored = nullptr;
  if (!text.empty()) check(nc_get_att_text(handle(), id, name, text.data()));
  if (type == NC_STRING && length == 1 && nc_get_att_string(handle(), id, name, &stored) == NC_NOERR) {
    text = stored ? stored : "";
    nc_free_string(1, &stored);
  }
  return std::string(trimmed(text));
}

std::optional<double> NetCdfFile::numberAttribute(int id, const char* name) {
  std::size_t length = 0;
  double value = 0;
  const bool found = nc_inq_attlen(handle(), id, name, &length) == NC_NOERR && length == 1 &&
                     nc_get_att_double(handle(), id, name, &value) == NC_NOERR;
  return found ? std::optional(value) : std::nullopt;
}

std::string NetCdfFile::attribute(const char* name) {
  const auto lock = lockArrayLibraries();
  return textAttribute(NC_GLOBAL, name);
}

const NetCdfFile::Variable* NetCdfFile::find(std::string_view name) const {
  const auto found =
      std::find_if(variables_.begin(), variables_.end(), [&](const Variable& v) { return v.name == name; });
  return found == variables_.end() ? nullptr : &*found;
}

void NetCdfFile::read(const Variable& variable, const std::vector<RowRange>& ranges, double* values) {
  const NetCdfSlab slab(variable.shape, ranges);
  {
    const auto lock = lockArrayLibraries();
    check(nc_get_vara_double(handle(), variable.id, slab.start.data(), slab.count.data(), values),
          variable.name);
  }
  const double fill = variable.fill.value_or(NAN);
  for (std::size_t i = 0; i < slab.values; ++i)
    values[i] = values[i] == fill ? NAN : values[i] * variable.scale + variable.offset;
}

void NetCdfFile::read(const Variable& variable, const std::vector<RowRange>& ranges, char* letters) {
  const NetCdfSlab slab(variable.shape, ranges);
  const auto lock = lockArrayLibraries();
  check(nc_get_vara_text(handle(), variable.id, slab.start.data(), slab.count.data(), letters),
        variable.name);
}

}  // namespace myriad
