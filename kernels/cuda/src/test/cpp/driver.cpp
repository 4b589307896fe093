// Stands in for libcuda.so.1, as far as the back end uses it.
#include <cstdio>
#include <cstring>

#include "launch.h"
#include "machine.h"
#include "ptx.h"

namespace {

enum {
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NO_DEVICE = 100,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  UNKNOWN = 999
};

const Statuses STATUSES = {INVALID_VALUE, UNKNOWN};

bool initialised = false;
void* primary_context = nullptr;
int retains = 0;

void require_device(int device) {
  require(initialised, "cuInit comes first");
  require(device == 0, "no such device");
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

int cuDeviceGet(int* device, int ordinal) { CALL(nothing, require_device(*device = ordinal)); }

int cuDeviceGetName(char* name, int length, int device) {
  CALL(nothing, require_device(device), snprintf(name, length, "Host stand-in"));
}

int cuDeviceTotalMem_v2(size_t* bytes, int device) {
  CALL(nothing, require_device(device), *bytes = total_bytes());
}

int cuDevicePrimaryCtxRetain(void** context, int device) {
  CALL(nothing, {
    require_device(device);
    if (retains++ == 0) primary_context = create(Kind::context);
    variable("context retains")++;
    *context = primary_context;
  });
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  RELEASE(nothing, {
    require_device(device);
    require(retains > 0, "the context is not retained");
    if (--retains == 0) destroy(primary_context, Kind::context);
    variable("context retains")--;
  });
}

int cuCtxSetCurrent(void* context) { CALL(nothing, make_current(context)); }

int cuModuleLoadData(void** module, const char* image) {
  CALL(context, {
    require(strcmp(image, PTX) == 0, "not the text that NVRTC gave, with its closing zero");
    *module = create(Kind::module);
  });
}

int cuModuleUnload(void* module) { RELEASE(context, destroy(module, Kind::module)); }

int cuModuleGetFunction(Routine* function, void* module, const char* name) {
  CALL(context, {
    require_live(module, Kind::module);
    if (!(*function = find_routine(name))) return NOT_FOUND;
  });
}

int cuLaunchKernel(Routine function, unsigned grid_x, unsigned grid_y, unsigned grid_z,
                   unsigned block_x, unsigned block_y, unsigned block_z, unsigned shared_bytes,
                   void* stream, void** arguments, void** extra) {
  CALL(context, {
    require(grid_x >= 1 && grid_x < 1u << 31 && block_x >= 1 && block_x <= 1024, "a launch's size");
    require(grid_y * grid_z * block_y * block_z == 1 && !shared_bytes && !extra, "not emulated");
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

// Work is gone after a wait, whether that failed or not.
int cuStreamSynchronize(void* stream) {
  RELEASE(context, if (!drain(stream)) return ILLEGAL_ADDRESS);
}

int cuMemGetInfo_v2(size_t* free, size_t* total) {
  CALL(context, *free = free_bytes(), *total = total_bytes());
}

int cuMemAlloc_v2(Address* start, size_t bytes) {
  CALL(context, {
    require(bytes > 0, "an allocation cannot be empty");
    if (bytes > free_bytes()) return OUT_OF_MEMORY;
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
