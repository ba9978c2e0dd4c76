#pragma once

namespace myriad {

/// Gives this process its share of the node's cores when an MPI launcher has put several ranks there.
/// `OMP_NUM_THREADS` wins if it is set. Returns the number of threads.
int shareCoresAmongRanks();

}  // namespace myriad
