package io.github.beamslot.kernels.cuda.internal;

import java.util.stream.Stream;

/** What the stand-ins have counted. Matrix bytes are among those sent and received. */
record Traffic(long calls, long bytesSent, long bytesReceived, long matrixBytes, long allocations) {
  static Traffic soFar() {
    return new Traffic(
        StandIns.get("calls"),
        StandIns.get("bytes sent"),
        StandIns.get("bytes received"),
        StandIns.get("matrix bytes"),
        Stream.of("cuMemAlloc_v2", "cuMemAllocHost_v2").mapToLong(StandIns::get).sum());
  }

  Traffic since(Traffic earlier) {
    return new Traffic(
        calls - earlier.calls,
        bytesSent - earlier.bytesSent,
        bytesReceived - earlier.bytesReceived,
        matrixBytes - earlier.matrixBytes,
        allocations - earlier.allocations);
  }
}
