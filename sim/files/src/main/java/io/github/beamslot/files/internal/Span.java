package io.github.beamslot.files.internal;

/**
 * The indices that are taken along an axis.
 *
 * @param whole the axis's length in the file
 */
public record Span(int start, int count, int whole) {
  /** Returns all of an axis. */
  public static Span all(int length) {
    return new Span(0, length, length);
  }
}
