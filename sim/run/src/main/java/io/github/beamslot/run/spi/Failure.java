package io.github.beamslot.run.spi;

import java.io.Serializable;

/**
 * A case that could not be simulated on a drop.
 *
 * @param drop the drop's number, from 0
 * @param caseIndex the case's place in the scenario, from 0
 * @param message what went wrong
 */
public record Failure(int drop, int caseIndex, String message) implements Serializable {}
