package io.github.beamslot.kernels;

/**
 * The size of a job's largest batch, by which a back end is chosen.
 *
 * @param count matrices in the batch
 * @param rows rows of each, and the order of the largest factorisation
 * @param columns columns of each
 */
public record Workload(long count, long rows, long columns) {}
