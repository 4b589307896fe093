package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Backends;

/**
 * A back end as users name it, such as {@code simd} or {@code cuda:1}.
 *
 * @param kind the part before the colon
 * @param device the number after it, or 0
 */
public record BackendName(String kind, int device) {
  private static final int MOST_DIGITS = 4;

  /** Splits a name. One that does not end in a colon and a number is a kind as it stands. */
  public static BackendName parse(String name) {
    int colon = name.lastIndexOf(':');
    String digits = name.substring(colon + 1);
    boolean numbered = colon > 0 && !digits.isEmpty() && digits.length() <= MOST_DIGITS;
    for (int i = 0; numbered && i < digits.length(); i++) {
      numbered = digits.charAt(i) >= '0' && digits.charAt(i) <= '9';
    }
    return numbered
        ? new BackendName(name.substring(0, colon), Integer.parseInt(digits))
        : new BackendName(name, 0);
  }

  /** Tells whether the device's number means anything to this kind. */
  public boolean takesDevice() {
    return kind.equals(Backends.AUTO)
        || Backends.all().stream()
            .anyMatch(backend -> backend instanceof Accelerator && backend.name().equals(kind));
  }

  /** Returns the same kind on a device, if it takes one. */
  public BackendName on(int number) {
    return takesDevice() ? new BackendName(kind, number) : this;
  }

  @Override
  public String toString() {
    return device == 0 ? kind : kind + ":" + device;
  }
}
