// Stands in for libcuda.so.1, as far as the back end uses it.
#include <cstdio>
#include <cstring>
#include <string>

#include "launch.h"
#include "machine.h"

namespace {

enum {
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NO_DEVICE = 100,
  UNSUPPORTED_PTX_VERSION = 222,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  LAUNCH_TIMEOUT = 702,
  UNKNOWN = 999
};

const Statuses STATUSES = {INVALID_VALUE, UNKNOWN};

bool initialised = false;
const int DEVICES = 2;
void* primary_contexts[DEVICES];
int retains[DEVICES];
std::string ptx;

void require_device(int device) {
  require(initialised, "cuInit comes first");
  require(device >= 0 && device < DEVICES, "no such device");
}

}  // namespace

extern "C" {

int cuInit(unsigned flags) {
  CALL(nothing, {
    require(flags == 0, "the flags must be 0");
    if (variable("no device")) return NO_DEVICE;
    initialised = true;
  });
}

int cuDriverGetVersion(int* version) {
  CALL(nothing, *version = variable("driver version") ? variable("driver version") : 12040);
}

int cuDeviceGetCount(int* count) { CALL(nothing, require_device(0), *count = DEVICES); }

int cuDeviceGet(int* device, int ordinal) { CALL(nothing, require_device(*device = ordinal)); }

int cuDeviceGetName(char* name, int length, int device) {
  CALL(nothing, require_device(device), snprintf(name, length, "Host stand-in %d", device));
}

int cuDeviceTotalMem_v2(size_t* bytes, int device) {
  CALL(nothing, require_device(device), *bytes = total_bytes());
}

int cuDevicePrimaryCtxRetain(void** context, int device) {
  CALL(nothing, {
    require_device(device);
    if (retains[device]++ == 0) primary_contexts[device] = create(Kind::context);
    variable("context retains")++;
    *context = primary_contexts[device];
  });
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  RELEASE(nothing, {
    require_device(device);
    require(retains[device] > 0, "the context is not retained");
    if (--retains[device] == 0) destroy(primary_contexts[device], Kind::context);
    variable("context retains")--;
  });
}

int cuCtxSetCurrent(void* context) { CALL(nothing, make_current(context)); }

int cuModuleLoadData(void** module, const char* image) {
  CALL(context, {
    ptx = image;
    require(ptx.find("\n.version 7.2\n") != ptx.npos, "not PTX that a driver of CUDA 11.2 takes");
    if (variable("old driver")) return UNSUPPORTED_PTX_VERSION;
    *module = create(Kind::module);
  });
}

int cuModuleUnload(void* module) { RELEASE(context, destroy(module, Kind::module)); }

int cuModuleGetFunction(Routine* function, void* module, const char* name) {
  CALL(context, {
    require_live(module, Kind::module);
    bool listed = ptx.find(std::string(".entry ") + name + "(") != ptx.npos;
    if (!(listed || strstr(name, "planted_")) || !(*function = find_routine(name))) {
      return NOT_FOUND;
    }
  });
}

int cuLaunchKernel(Routine function, unsigned grid_x, unsigned grid_y, unsigned grid_z,
                   unsigned block_x, unsigned block_y, unsigned block_z, unsigned shared_bytes,
                   void* stream, void** arguments, void** extra) {
  CALL(context, {
    require(grid_x >= 1 && grid_x < 1u << 31 && block_x >= 1 && block_x <= 1024, "a launch's size");
    require(grid_y * grid_z * block_y * block_z == 1 && !shared_bytes && !extra, "not emulated");
    variable("threads of the last launch") = 1ll * grid_x * block_x;
    enqueue(stream, function(grid_x, block_x, arguments));
  });
}

int cuStreamCreate(void** stream, unsigned flags) {
  CALL(context, {
    require(flags == 1, "a blocking stream waits for the default stream");
    *stream = create(Kind::stream);
  });
}

int cuStreamDestroy_v2(void* stream) {
  RELEASE(context, {
    bool idle = is_idle(stream);
    destroy(stream, Kind::stream);
    require(idle, "work is still queued");
  });
}

// This is the only way to wait that is emulated: the others spin by default.
int cuEventCreate(void** event, unsigned flags) {
  CALL(context, {
    require(flags & 1, "a thread spins while it waits for an event without blocking synchronisation");
    *event = create(Kind::event);
  });
}

int cuEventDestroy_v2(void* event) { RELEASE(context, destroy(event, Kind::event)); }

int cuEventRecord(void* event, void* stream) { RELEASE(context, record_event(event, stream)); }

// Work is gone after a wait, whether that failed or not.
int cuEventSynchronize(void* event) {
  RELEASE(context, {
    if (!drain(event)) return ILLEGAL_ADDRESS;
    if (variable("watchdog")) return LAUNCH_TIMEOUT;
  });
}

int cuMemGetInfo_v2(size_t* free, size_t* total) {
  CALL(context, *free = free_bytes(), *total = total_bytes());
}

int cuMemAlloc_v2(Address* start, size_t bytes) {
  CALL(context, {
    require(bytes > 0, "an allocation cannot be empty");
    if (bytes > free_bytes()) {
      variable("allocations refused")++;
      return OUT_OF_MEMORY;
    }
    *start = allocate_device(bytes);
  });
}

int cuMemFree_v2(Address start) { RELEASE(context, free_device(start)); }

int cuMemAllocHost_v2(void** start, size_t bytes) {
  CALL(context, *start = allocate_locked(bytes));
}

int cuMemFreeHost(void* start) { RELEASE(context, free_locked(start)); }

int cuMemcpyHtoDAsync_v2(Address target, const void* source, size_t bytes, void* stream) {
  CALL(context, {
    variable("bytes sent") += bytes;
    enqueue(stream, [=] {
      require_locked(source, bytes);
      memcpy(resolve_for_bus(target, bytes), source, bytes);
    });
  });
}

int cuMemcpyDtoHAsync_v2(void* target, Address source, size_t bytes, void* stream) {
  CALL(context, {
    variable("bytes received") += bytes;
    enqueue(stream, [=] {
      require_locked(target, bytes);
      memcpy(target, resolve_for_bus(source, bytes), bytes);
    });
  });
}

int cuMemcpyDtoDAsync_v2(Address target, Address source, size_t bytes, void* stream) {
  CALL(context, {
    require(target + bytes <= source || source + bytes <= target, "a copy overlaps its source");
    enqueue(stream, [=] { memcpy(resolve(target, bytes, 1), resolve(source, bytes, 1), bytes); });
  });
}
}
