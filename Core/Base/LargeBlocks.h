#pragma once

#include <cstddef>

namespace myriad {

// Blocks of several MiB. They ask for huge pages, which makes first touches and random reads several times
// cheaper. One that is given back stays for a while, since the kernel would clear a new one, and the next
// time step wants the same sizes. These spares never add more than a quarter to the peak.

/// Throws `std::bad_alloc`.
void* takeBlock(std::size_t bytes);
/// For anything from `takeBlock` or `std::malloc`.
void giveBackBlock(void* memory);

void releaseSpareBlocks();
/// Call for each picture. After a few without a new block, the spares are released.
void ageSpareBlocks();

}  // namespace myriad
