package io.github.beamslot.run.spi;

import java.io.Serializable;
import java.util.List;

/**
 * A unit of work: some cases of one drop, which are simulated together and stored in one file.
 *
 * @param drop the drop's number, from 0
 * @param cases the cases' places in the scenario, from 0
 */
public record Unit(int drop, List<Integer> cases) implements Serializable {}
