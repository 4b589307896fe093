// The pretend GPU that the stand-ins for NVIDIA's libraries share.
//
// It is as unforgiving as the manuals allow. Device addresses cannot be used on the host and are
// never reused, fresh memory holds NaN, and a stream does nothing until someone waits for it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

struct Violation {
  const char* rule;
};

inline void require(bool holds, const char* rule) {
  if (!holds) throw Violation{rule};
}

// Counters, and the switches by which tests inject faults. All start at zero.
long long& variable(const char* name);

enum class Needs { nothing, context };

// A library's status for a broken rule, and for an injected failure.
struct Statuses {
  int invalid, failed;
};

// Runs an entry point under the machine's lock, counts it, and records any rule that it breaks.
int call(const char* name, Statuses statuses, Needs needs, const std::function<int()>& body);

// The same for an entry point that gives something back, and does so even when it is made to fail.
int release(const char* name, Statuses statuses, Needs needs, const std::function<int()>& body);

// The bodies of entry points, in a file that defines its STATUSES. Success is 0 in every library.
#define CALL(needs, ...) \
  return call(__func__, STATUSES, Needs::needs, [&]() -> int { __VA_ARGS__; return 0; })
#define RELEASE(needs, ...) \
  return release(__func__, STATUSES, Needs::needs, [&]() -> int { __VA_ARGS__; return 0; })

// ---- Handles. Those that are left count as leaks.

enum class Kind { context, module, stream, event, blas, solver };

// A handle belongs to the context that is current as it is made, and works only there.
void* create(Kind kind);
void destroy(void* handle, Kind kind);
void require_live(void* handle, Kind kind);
void make_current(void* context);
void set_stream(void* handle, Kind kind, void* stream);
void* stream_of(void* handle, Kind kind);

// ---- Streams.

void enqueue(void* stream, std::function<void()> work);
bool is_idle(void* stream);

void record_event(void* event, void* stream);

// Runs the work that was queued before an event, and says whether all of it kept the rules.
bool drain(void* event);

// ---- Memory.

typedef uintptr_t Address;

const size_t COMPLEX_ALIGNMENT = 16;

size_t total_bytes();
size_t free_bytes();
Address allocate_device(size_t bytes);
void free_device(Address start);
void* allocate_locked(size_t bytes);
void free_locked(void* start);
void require_locked(const void* start, size_t bytes);
bool is_device(Address address);

// Returns the host's view of device memory, which must lie within one allocation.
char* resolve(Address start, size_t bytes, size_t alignment);

// The same for a copy to or from the host, counted if the allocation has been used as matrices.
char* resolve_for_bus(Address start, size_t bytes);

// Returns the bytes from an address to the end of its allocation.
size_t bytes_from(Address start);

typedef unsigned long long Turn;

// The turns of device threads that wrote and read an entry: see threads.h.
struct Touches {
  Turn write, read;
};

// Returns those of the entries from an address on, for an allocation that is seen in that size.
Touches* touches_from(Address start, size_t entry_bytes);

template <typename T>
T* device_array(Address start, size_t length) {
  return reinterpret_cast<T*>(resolve(start, length * sizeof(T), alignof(T)));
}
