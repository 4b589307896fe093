package io.github.beamslot.run.spi;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.spi.BackendName;
import io.github.beamslot.sim.Scenario;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What decides the back end of a run, on whichever machine computes it.
 *
 * @param requested the name that the user gave, or {@code auto}
 * @param begunOn the back end of the results that the run has already, if they have one
 */
public record BackendChoice(String requested, @Nullable String begunOn) implements Serializable {
  /** Returns the same choice on a machine's GPU of the given number. */
  public BackendChoice onDevice(int device) {
    return new BackendChoice(BackendName.parse(requested).on(device).toString(), begunOn);
  }

  /**
   * Returns the name of the back end to use here. Back ends round differently, so {@code auto}
   * keeps the one that the run began on, as long as it works.
   */
  public String resolve(Scenario scenario) {
    BackendName name = BackendName.parse(requested);
    if (begunOn != null && name.kind().equals(Backends.AUTO)) {
      try {
        return scenario.chooseBackend(BackendName.parse(begunOn).on(name.device()).toString());
      } catch (BackendException notHere) {
        // The run ends with a warning that its results are mixed.
      }
    }
    return scenario.chooseBackend(requested);
  }
}
