package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.spi.BackendName;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropSimulator;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.spi.FailedSlot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Computes units, on one thread. A case that fails on a drop costs no other case its result. */
public final class UnitSimulator implements AutoCloseable {
  private final List<Case> cases;
  private final List<String> fingerprints;
  private final String backend;
  private final int threadsInsideSolve;
  private DropSimulator simulator;

  /**
   * Makes a simulator for the units of a scenario.
   *
   * @param fingerprints as {@link Plan#fingerprints} gives them
   * @param backend the name of a back end that works here
   */
  public UnitSimulator(
      Scenario scenario, List<String> fingerprints, String backend, int threadsInsideSolve) {
    this.cases = scenario.cases();
    this.fingerprints = fingerprints;
    this.backend = backend;
    this.threadsInsideSolve = threadsInsideSolve;
    simulator = new DropSimulator(backend, threadsInsideSolve);
  }

  /**
   * Computes a unit.
   *
   * @throws BadInputException if the input is at fault, which no other drop would escape
   * @throws BackendException if the back end is
   */
  public Outcome compute(Unit unit) {
    Map<String, DropResult> results = new LinkedHashMap<>();
    List<Failure> failures = new ArrayList<>();
    attempt(unit.drop(), unit.cases(), results, failures);
    // A GPU's number means nothing to another machine, or to a later attempt.
    String kind = BackendName.parse(backend).kind();
    UnitFile file = new UnitFile(Format.VERSION, Format.RELEASE, kind, unit.drop(), results);
    return new Outcome(unit, file.encode(), failures);
  }

  @Override
  public void close() {
    simulator.close();
  }

  private void attempt(
      int drop, List<Integer> indices, Map<String, DropResult> results, List<Failure> failures) {
    try {
      List<DropResult> computed =
          simulator.simulate(drop, indices.stream().map(cases::get).toList());
      for (int i = 0; i < indices.size(); i++) {
        results.put(fingerprints.get(indices.get(i)), computed.get(i));
      }
    } catch (BadInputException e) {
      String slot = FailedSlot.of(e).map(where -> ", slot " + where.slot()).orElse("");
      throw new BadInputException("drop " + drop + slot + ": " + e.getMessage(), e);
    } catch (BackendException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      // A solver that has thrown may be in any state.
      simulator.close();
      simulator = new DropSimulator(backend, threadsInsideSolve);
      if (indices.size() == 1) {
        String slot = FailedSlot.of(e).map(where -> " (in slot " + where.slot() + ")").orElse("");
        failures.add(new Failure(drop, indices.get(0), e + slot));
      } else {
        int half = indices.size() / 2;
        attempt(drop, indices.subList(0, half), results, failures);
        attempt(drop, indices.subList(half, indices.size()), results, failures);
      }
    }
  }
}
