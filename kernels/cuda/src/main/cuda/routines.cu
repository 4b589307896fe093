// The routines that run on the device. `.ci/check-ptx --write` compiles them to routines.ptx.
//
// Matrices are packed and column-major. Every argument takes 8 bytes, and the first is the number
// of items of work. An item goes to one thread or, if the second argument is `team_size`, to a
// Team. Sums have an order that depends on the matrices' sizes alone, so that a result depends
// neither on scheduling nor on the rest of its batch.

#include "entrywise.cuh"
#include "factors.cuh"
#include "fused.cuh"
#include "partitions.cuh"
#include "products.cuh"
#include "search.cuh"
#include "sums.cuh"
