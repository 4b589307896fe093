package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Carried;
import io.github.beamslot.engine.internal.equations.Receivers;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import java.util.List;

/**
 * A user that knows its own demands, which pilots are its own, and the pilots that it has heard.
 */
final class UserNode {
  private final Kernels kernels;
  private final Receivers receivers;
  private final UserUpdates updates;
  private final Batch foreign;
  private List<Prices> prices = List.of();
  private int firstPilot;
  private int streams;

  UserNode(Kernels kernels) {
    this.kernels = kernels;
    Carried own = new Carried(kernels);
    receivers = new Receivers(own);
    updates = new UserUpdates(own, receivers);
    foreign = kernels.batch();
  }

  void join(int number, int streamCount, Prices ownPrices) {
    firstPilot = number * streamCount;
    streams = streamCount;
    prices = List.of(ownPrices);
  }

  /** Takes the effective channels H M of all streams. */
  void hear(Matrices pilots) {
    pilots.upload(kernels, streams, stream -> firstPilot + stream, receivers.signal);
    pilots.upload(
        kernels,
        pilots.columns(),
        pilot -> pilot / streams == firstPilot / streams ? -1 : pilot,
        foreign);
    kernels.identity(pilots.count(), pilots.rows(), receivers.interference);
    kernels.multiplyAdd(1, foreign, Form.PLAIN, foreign, Form.ADJOINT, receivers.interference);
  }

  void initialise() {
    receivers.update();
    updates.initialise(prices, receivers.signal.count());
  }

  /** Returns the new weights theta. */
  Matrices update(boolean newReceiver, double weightStep, double stepScale) {
    if (newReceiver) {
      receivers.update();
    } else {
      receivers.measureMse();
    }
    return Matrices.download(
        kernels,
        updates.update(prices, receivers.signal.count(), weightStep, new double[] {stepScale}));
  }

  /** Returns what its pilots are precoded with: the receivers W. */
  Matrices pilots() {
    return Matrices.download(kernels, receivers.filters);
  }
}
