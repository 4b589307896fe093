// Device threads on the host, and the search for races between them.
//
// Blocks run one after another. In a block, each thread runs until it ends or meets a barrier: that
// is one turn, and turns are numbered for the life of the process. Two turns are ordered if they
// are in different launches, or in one block with a barrier between. Any other two may overlap on
// a device, so it is a race if both touch one entry and either writes it.
#pragma once

#include <functional>

#include "machine.h"

struct Coordinate {
  unsigned x;
};

extern Coordinate blockIdx, blockDim, threadIdx;

// The present turn, and the first turns of its launch, its block, and since the last barrier.
struct Clock {
  Turn now, launch, block, barrier;

  bool may_overlap(Turn other) const {
    return other >= launch && other != now && (other < block || other >= barrier);
  }
};

extern Clock device_clock;

inline void note_read(Touches& touches) {
  const Clock& clock = device_clock;
  require(!clock.may_overlap(touches.write), "a race: a thread reads what another writes");
  // One read is enough to keep: any that may overlap this turn may overlap a later write as well.
  if (!clock.may_overlap(touches.read)) touches.read = clock.now;
}

inline void note_write(Touches& touches) {
  const Clock& clock = device_clock;
  require(!clock.may_overlap(touches.write), "a race: two threads write one entry");
  require(!clock.may_overlap(touches.read), "a race: a thread writes what another reads");
  touches.write = clock.now;
}

// Runs `body` as every thread of a launch.
void run_threads(unsigned blocks, unsigned block_threads, const std::function<void()>& body);

// Ends the turn. The block's threads must all come to the barrier in the same line of the source.
void barrier(int line);
