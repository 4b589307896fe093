package io.github.beamslot.kernels.cuda.internal;

import java.util.stream.Stream;

/**
 * What the stand-ins have counted. Calls are those that queue work: launches, copies and the
 * libraries' routines. Matrix bytes are among those sent and received.
 */
record Traffic(
    long calls,
    long waits,
    long bytesSent,
    long bytesReceived,
    long matrixBytes,
    long allocations) {
  static Traffic soFar() {
    return new Traffic(
        StandIns.get("queued"),
        StandIns.get("cuEventSynchronize"),
        StandIns.get("bytes sent"),
        StandIns.get("bytes received"),
        StandIns.get("matrix bytes"),
        Stream.of("cuMemAlloc_v2", "cuMemAllocHost_v2").mapToLong(StandIns::get).sum());
  }

  Traffic since(Traffic earlier) {
    return new Traffic(
        calls - earlier.calls,
        waits - earlier.waits,
        bytesSent - earlier.bytesSent,
        bytesReceived - earlier.bytesReceived,
        matrixBytes - earlier.matrixBytes,
        allocations - earlier.allocations);
  }
}
