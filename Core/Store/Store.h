#pragma once

#include <map>

#include "Core/Store/Pager.h"
#include "Core/Store/StoreLayout.h"

namespace myriad {

class Store;

/// One array of a frame. Only the pinned slots of `view` may be read.
struct StoredColumn {
  const StoredArray* stored;
  std::unique_ptr<PagedArray> paged;
  ArrayView view;
};

/// One frame of a store: its tree's nodes in memory, and everything in slot order paged.
class StoreFrame {
 public:
  StoreFrame(std::shared_ptr<Store> store, std::size_t index, FrameDirectory directory);

  Store& store() const { return *store_; }
  std::size_t index() const { return index_; }
  const FrameDirectory& directory() const { return directory_; }
  const BrickTree& tree() const { return tree_; }
  const PagedArray* offsets() const { return offsets_.get(); }
  /// Null unless the particles' radii differ.
  const PagedArray* radii() const { return radii_.get(); }
  const std::vector<StoredColumn>& arrays() const { return arrays_; }
  /// Null if there is none.
  const StoredColumn* find(const std::string& name) const;

 private:
  std::shared_ptr<Store> store_;
  std::size_t index_;
  FrameDirectory directory_;
  std::unique_ptr<PagedArray> offsets_, radii_;
  BrickTree tree_;
  std::vector<StoredColumn> arrays_;
};

using StoreFramePointer = std::shared_ptr<const StoreFrame>;

/// An open .myriad file. Any thread may use it. Damage throws `StoreError`.
class Store : public std::enable_shared_from_this<Store> {
 public:
  explicit Store(const std::string& path);

  const std::vector<FrameEntry>& frames() const { return index_; }
  const std::shared_ptr<Pager>& pager() const { return pager_; }
  FrameDirectory directory(std::size_t frame) const;
  /// The same object for as long as anyone holds it.
  StoreFramePointer open(std::size_t frame);

 private:
  std::shared_ptr<Pager> pager_;
  std::uint32_t version_;
  std::vector<FrameEntry> index_;
  std::mutex opening_;
  std::map<std::size_t, std::weak_ptr<const StoreFrame>> open_;
};

}  // namespace myriad
