// Runs the product's routines on the host.
#pragma once

#include <functional>

// Copies a launch's arguments, and returns the work of its threads.
typedef std::function<void()> (*Routine)(unsigned blocks, unsigned block_threads, void** arguments);

// Returns null if there is no such routine.
Routine find_routine(const char* name);
