package io.github.beamslot.sim;

/**
 * An estimate with its 95% confidence interval. All three are NaN where there is nothing to count.
 *
 * @param value the estimate
 * @param low the interval's lower end
 * @param high the interval's upper end
 */
public record Interval(double value, double low, double high) {}
