#include "Readers/Formats/Hdf5File.h"

#include <hdf5.h>

#include <utility>

#include "Core/Base/Text.h"

namespace myriad {

class Hdf5File::Handle {
 public:
  explicit Handle(hid_t id = H5I_INVALID_HID) : id_(id) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

/// Takes the library's lock, and keeps the library from printing its errors meanwhile.
class Hdf5File::Call {
 public:
  Call() {
    H5Eget_auto2(H5E_DEFAULT, &printer_, &data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Call(const Call&) = delete;
  ~Call() { H5Eset_auto2(H5E_DEFAULT, printer_, data_); }

 private:
  std::unique_lock<std::recursive_mutex> lock_ = lockArrayLibraries();
  H5E_auto2_t printer_ = nullptr;
  void* data_ = nullptr;
};

namespace {

std::optional<ValueType> valueTypeOf(hid_t type) {
  const H5T_class_t kind = H5Tget_class(type);
  const bool isWide = H5Tget_size(type) > 4;
  if (kind == H5T_FLOAT) return isWide ? ValueType::Float64 : ValueType::Float32;
  return kind == H5T_INTEGER || kind == H5T_ENUM ? std::optional(ValueType::Int32) : std::nullopt;
}

std::vector<std::string> namesOfEnumeration(hid_t type) {
  constexpr std::uint64_t kMostValues = 1 << 16;
  std::vector<std::string> names;
  if (H5Tget_class(type) != H5T_ENUM || H5Tget_size(type) > 8 || H5Tget_order(type) != H5T_ORDER_LE)
    return names;
  for (int i = 0; i < H5Tget_nmembers(type); ++i) {
    std::uint64_t value = 0;
    const std::unique_ptr<char, herr_t (*)(void*)> name(H5Tget_member_name(type, i), H5free_memory);
    if (!name || H5Tget_member_value(type, i, &value) < 0 || value >= kMostValues) return {};
    names.resize(std::max(names.size(), value + 1));
    names[value] = asUtf8(name.get());
  }
  return names;
}

}  // namespace

Hdf5File::Hdf5File(std::string path) : path_(std::move(path)) {}

Hdf5File::~Hdf5File() { close(); }

void Hdf5File::close() {
  const Call call;
  open_.clear();
}

void Hdf5File::fail(const std::string& place) const {
  std::string cause = "HDF5 cannot read it";
  const auto keepInnermost = [](unsigned, const H5E_error2_t* error, void* text) -> herr_t {
    if (error->desc) *static_cast<std::string*>(text) = error->desc;
    return 1;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keepInnermost, &cause);
  throw ReadError(path_ + ", " + place + ": " + cause);
}

const Hdf5File::Handle& Hdf5File::object(const std::string& path) {
  if (open_.empty()) {
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    // A compressed chunk that the cache cannot hold would be unpacked again for each few rows. This is a
    // limit.
    H5Pset_cache(access, 0, 1009, std::size_t{1} << 28, 1);
    H5Pset_file_locking(access, false, true);  // a run may still be writing
    Handle file(H5Fopen(path_.c_str(), H5F_ACC_RDONLY, access));
    if (file < 0) fail("header");
    open_[""] = std::make_unique<Handle>(std::move(file));
  }
  const hid_t file = *open_[""];
  if (const auto found = open_.find(path); found != open_.end()) return *found->second;
  const bool exists = H5Lexists(file, path.c_str(), H5P_DEFAULT) > 0;
  Handle opened(exists ? H5Oopen(file, path.c_str(), H5P_DEFAULT) : H5I_INVALID_HID);
  if (exists && opened < 0) fail(path);
  return *(open_[path] = std::make_unique<Handle>(std::move(opened)));
}

std::vector<std::string> Hdf5File::members(const std::string& path) {
  const Call call;
  std::vector<std::string> names;
  const auto keep = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  if (H5Iget_type(object(path)) == H5I_GROUP &&
      H5Literate(object(path), H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &names) < 0)
    fail(path);
  return names;
}

std::optional<Hdf5File::Dataset> Hdf5File::dataset(const std::string& path) {
  const Call call;
  const hid_t data = object(path);
  if (H5Iget_type(data) != H5I_DATASET) return std::nullopt;
  const Handle type(H5Dget_type(data)), space(H5Dget_space(data)), creation(H5Dget_create_plist(data));
  hsize_t sizes[H5S_MAX_RANK];
  const int rank = H5Sget_simple_extent_dims(space, sizes, nullptr);
  if (rank < 0) fail(path);
  const std::optional<ValueType> valueType = valueTypeOf(type);
  if (!valueType || H5Sget_simple_extent_type(space) == H5S_NULL) return std::nullopt;
  Dataset dataset{path, {sizes, sizes + rank}, *valueType, {}, namesOfEnumeration(type)};
  H5D_fill_value_t kind = H5D_FILL_VALUE_ERROR;
  double fill = 0;
  if (H5Pfill_value_defined(creation, &kind) >= 0 && kind == H5D_FILL_VALUE_USER_DEFINED &&
      H5Pget_fill_value(creation, H5T_NATIVE_DOUBLE, &fill) >= 0)
    dataset.fill = fill;
  return dataset;
}

Hdf5File::Handle Hdf5File::attributeOf(const std::string& path, const char* name) {
  return Handle(H5Aexists(object(path), name) > 0 ? H5Aopen(object(path), name, H5P_DEFAULT)
                                                  : H5I_INVALID_HID);
}

std::vector<std::string> Hdf5File::texts(const std::string& path, const char* attribute) {
  constexpr std::size_t kMost = 1 << 12;
  const Call call;
  const Handle found = attributeOf(path, attribute), type(H5Aget_type(found)), space(H5Aget_space(found));
  const std::size_t count = H5Sget_simple_extent_npoints(space), width = H5Tget_size(type);
  if (H5Tget_class(type) != H5T_STRING || count > kMost || width > kMost) return {};
  std::vector<std::string> texts;
  if (H5Tis_variable_str(type) > 0) {
    std::vector<char*> stored(count);
    if (H5Aread(found, type, stored.data()) < 0) fail(path);
    for (char* text : stored) texts.emplace_back(text ? text : ""), H5free_memory(text);
    return texts;
  }
  std::string letters(count * width, '\0');
  if (H5Aread(found, type, letters.data()) < 0) fail(path);
  for (std::size_t i = 0; i < count; ++i) texts.emplace_back(trimmed(slice(letters, i * width, width)));
  return texts;
}

std::optional<double> Hdf5File::number(const std::string& path, const char* attribute) {
  const Call call;
  const Handle found = attributeOf(path, attribute), space(H5Aget_space(found));
  double value = 0;
  const bool isRead =
      H5Sget_simple_extent_npoints(space) == 1 && H5Aread(found, H5T_NATIVE_DOUBLE, &value) >= 0;
  return isRead ? std::optional(value) : std::nullopt;
}

std::string Hdf5File::target(const std::string& path, const char* attribute) {
  const Call call;
  const Handle found = attributeOf(path, attribute), space(H5Aget_space(found));
  hobj_ref_t reference = 0;
  char name[1024] = {};
  if (H5Sget_simple_extent_npoints(space) == 1 && H5Aread(found, H5T_STD_REF_OBJ, &reference) >= 0)
    H5Rget_name(object(""), H5R_OBJECT, &reference, name, sizeof(name) - 1);
  return name;
}

void Hdf5File::read(const Dataset& dataset, const std::vector<RowRange>& ranges, double* values) {
  const Call call;
  std::vector<hsize_t> start(dataset.shape.size()), count(dataset.shape.begin(), dataset.shape.end());
  for (std::size_t i = 0; i < ranges.size(); ++i) start[i] = ranges[i].begin, count[i] = ranges[i].size();
  if (std::count(count.begin(), count.end(), 0) > 0) return;
  const hid_t data = object(dataset.path);
  const Handle stored(H5Dget_space(data)),
      memory(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
  if (H5Sget_simple_extent_ndims(stored) != static_cast<int>(count.size()) ||
      (!count.empty() &&
       H5Sselect_hyperslab(stored, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr) < 0) ||
      H5Dread(data, H5T_NATIVE_DOUBLE, memory, stored, H5P_DEFAULT, values) < 0)
    fail(dataset.path);
}

}  // namespace myriad
