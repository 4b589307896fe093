package io.github.beamslot.sim;

import java.util.List;

/**
 * One combination of the swept values. A scenario without a sweep has one point, with no values.
 *
 * @param index its place in {@link Scenario#points}, from 0
 * @param values as tables show them, in the order of {@link Scenario#sweptKeys}
 */
public record SweepPoint(int index, List<String> values) {}
