package io.github.beamslot.channel;

/**
 * The place of an antenna array.
 *
 * @param xM metres east of the first site
 * @param yM metres north of the first site
 * @param heightM metres above the ground
 */
public record Position(double xM, double yM, double heightM) {}
