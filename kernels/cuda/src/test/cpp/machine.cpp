// The machine's state, and the JNI functions through which StandIns.java reads and steers it.
#include "machine.h"

#include <jni.h>

#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace {

struct Object {
  Kind kind;
  void* context;
  void* stream = nullptr;
  size_t steps_before = 0;
  std::vector<std::pair<const char*, std::function<void()>>> work;
};

struct Block {
  size_t bytes;
  char* storage;
  void* context;
  mutable bool holds_matrices = false;
  mutable std::map<size_t, std::vector<Touches>> touches_by_entry_bytes = {};
};

// No host pointer has these high bits.
const Address FIRST_ADDRESS = Address(0x5D) << 56;

std::mutex lock;
std::map<std::string, long long, std::less<>> variables;
std::string violations;
std::map<void*, Object> objects;
std::map<Address, Block> device_blocks, locked_blocks;
uintptr_t next_handle = 1;
Address next_address = FIRST_ADDRESS;
size_t used_bytes = 0;
const char* current_call = "";
thread_local void* current_context = nullptr;

void record(const char* name, Violation violation) {
  violations += std::string(name) + ": " + violation.rule + "\n";
}

Object& object(void* handle, Kind kind) {
  auto found = objects.find(handle);
  require(found != objects.end() && found->second.kind == kind, "not a live handle of its kind");
  require(kind == Kind::context || found->second.context == current_context,
          "a handle of another device");
  return found->second;
}

const std::pair<const Address, Block>& containing(const std::map<Address, Block>& blocks,
                                                  Address start, size_t bytes, const char* rule) {
  auto after = blocks.upper_bound(start);
  require(after != blocks.begin(), rule);
  const auto& block = *--after;
  size_t offset = start - block.first;
  require(offset < block.second.bytes && bytes <= block.second.bytes - offset, rule);
  return block;
}

char* not_numbers(size_t bytes) {
  return static_cast<char*>(memset(malloc(bytes), 0xFF, bytes));
}

void erase(std::map<Address, Block>& blocks, Address start) {
  auto found = blocks.find(start);
  require(found != blocks.end(), "not the start of a live allocation");
  free(found->second.storage);
  blocks.erase(found);
}

int run(const char* name, Statuses statuses, Needs needs, bool even_if_failing,
        const std::function<int()>& body) {
  std::lock_guard<std::mutex> guard(lock);
  current_call = name;
  variable(name)++;
  bool failing = ++variable("calls") == variable("failing call");
  try {
    require(needs == Needs::nothing || objects.count(current_context),
            "no context is current on this thread");
    int status = !failing || even_if_failing ? body() : 0;
    return failing ? statuses.failed : status;
  } catch (Violation violation) {
    record(name, violation);
    return statuses.invalid;
  }
}

long long& java_variable(JNIEnv* env, jstring name) {
  const char* text = env->GetStringUTFChars(name, nullptr);
  long long& value = variable(text);
  env->ReleaseStringUTFChars(name, text);
  return value;
}

}  // namespace

long long& variable(const char* name) { return variables[name]; }

int call(const char* name, Statuses statuses, Needs needs, const std::function<int()>& body) {
  return run(name, statuses, needs, false, body);
}

int release(const char* name, Statuses statuses, Needs needs, const std::function<int()>& body) {
  return run(name, statuses, needs, true, body);
}

void* create(Kind kind) {
  void* handle = reinterpret_cast<void*>(next_handle++ << 8);
  objects[handle].kind = kind;
  objects[handle].context = current_context;
  return handle;
}

void destroy(void* handle, Kind kind) {
  object(handle, kind);
  objects.erase(handle);
}

void require_live(void* handle, Kind kind) { object(handle, kind); }

void make_current(void* context) {
  require_live(context, Kind::context);
  current_context = context;
}

void set_stream(void* handle, Kind kind, void* stream) {
  require_live(stream, Kind::stream);
  object(handle, kind).stream = stream;
}

void* stream_of(void* handle, Kind kind) { return object(handle, kind).stream; }

void enqueue(void* stream, std::function<void()> work) {
  require(stream, "the default stream keeps no order with a non-blocking one");
  variable("queued")++;
  object(stream, Kind::stream).work.emplace_back(current_call, std::move(work));
}

bool is_idle(void* stream) { return object(stream, Kind::stream).work.empty(); }

void record_event(void* event, void* stream) {
  set_stream(event, Kind::event, stream);
  object(event, Kind::event).steps_before = object(stream, Kind::stream).work.size();
}

bool drain(void* event) {
  Object& mark = object(event, Kind::event);
  auto& queued = object(mark.stream, Kind::stream).work;
  auto end = queued.begin() + std::exchange(mark.steps_before, 0);
  std::vector work(std::move_iterator(queued.begin()), std::move_iterator(end));
  queued.erase(queued.begin(), end);
  for (auto& [name, step] : work) {
    try {
      step();
    } catch (Violation violation) {
      record(name, violation);
      return false;
    }
  }
  return true;
}

size_t total_bytes() { return variable("memory bytes") ? variable("memory bytes") : 1ll << 30; }

size_t free_bytes() { return total_bytes() > used_bytes ? total_bytes() - used_bytes : 0; }

Address allocate_device(size_t bytes) {
  Address start = next_address;
  next_address += (bytes / 256 + 2) * 256;
  device_blocks[start] = {bytes, not_numbers(bytes), current_context};
  used_bytes += bytes;
  return start;
}

void free_device(Address start) {
  size_t bytes = bytes_from(start);
  erase(device_blocks, start);
  used_bytes -= bytes;
}

void* allocate_locked(size_t bytes) {
  char* storage = not_numbers(bytes);
  locked_blocks[Address(storage)] = {bytes, storage, current_context};
  return storage;
}

void free_locked(void* start) { erase(locked_blocks, Address(start)); }

void require_locked(const void* start, size_t bytes) {
  containing(locked_blocks, Address(start), bytes, "a queued copy needs page-locked host memory");
}

bool is_device(Address address) { return address >= FIRST_ADDRESS; }

char* resolve(Address start, size_t bytes, size_t alignment) {
  require(is_device(start), "a host or null pointer in place of a device pointer");
  require(start % alignment == 0, "a misaligned address");
  const auto& block = containing(device_blocks, start, bytes, "out of bounds of device memory");
  require(block.second.context == current_context, "memory of another device");
  block.second.holds_matrices |= alignment == COMPLEX_ALIGNMENT;
  return block.second.storage + (start - block.first);
}

char* resolve_for_bus(Address start, size_t bytes) {
  char* storage = resolve(start, bytes, 1);
  if (containing(device_blocks, start, bytes, "").second.holds_matrices) {
    variable("matrix bytes") += bytes;
  }
  return storage;
}

size_t bytes_from(Address start) {
  resolve(start, 0, 1);
  const auto& block = containing(device_blocks, start, 0, "out of bounds of device memory");
  return block.second.bytes - (start - block.first);
}

Touches* touches_from(Address start, size_t entry_bytes) {
  const auto& block = containing(device_blocks, start, 0, "out of bounds of device memory");
  std::vector<Touches>& touches = block.second.touches_by_entry_bytes[entry_bytes];
  touches.resize(block.second.bytes / entry_bytes);
  return touches.data() + (start - block.first) / entry_bytes;
}

#define JAVA(type, name) \
  extern "C" JNIEXPORT type JNICALL Java_io_github_beamslot_kernels_cuda_internal_StandIns_##name

JAVA(jlong, get)(JNIEnv* env, jclass, jstring name) {
  std::lock_guard<std::mutex> guard(lock);
  return java_variable(env, name);
}

JAVA(void, set)(JNIEnv* env, jclass, jstring name, jlong value) {
  std::lock_guard<std::mutex> guard(lock);
  java_variable(env, name) = value;
}

JAVA(void, reset)(JNIEnv*, jclass) {
  std::lock_guard<std::mutex> guard(lock);
  variables.clear();
}

JAVA(jlong, liveResources)(JNIEnv*, jclass) {
  std::lock_guard<std::mutex> guard(lock);
  return objects.size() + device_blocks.size() + locked_blocks.size();
}

JAVA(jstring, takeViolations)(JNIEnv* env, jclass) {
  std::lock_guard<std::mutex> guard(lock);
  jstring text = env->NewStringUTF(violations.c_str());
  violations.clear();
  return text;
}
