package io.github.beamslot.files.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The programs whose order of axes has a name in {@code --axes}. */
enum Tool {
  DEEPMIMO("deepmimo", "user,rx,tx,subchannel", "user,rx,tx,path"),
  MATLAB5G("matlab5g", "subchannel,time,rx,tx", "time,path,tx,rx"),
  QUADRIGA("quadriga", "rx,tx,subchannel,time", "rx,tx,path,time"),
  SIONNA(
      "sionna", "sample,user,rx,station,tx,time,subchannel", "sample,user,rx,station,tx,path,time"),
  SIONNA_RT("sionna-rt", "user,rx,station,tx,time,subchannel", "user,rx,station,tx,path,time");

  static final List<String> NAMES = Arrays.stream(values()).map(Tool::toString).toList();

  private final String title;
  private final String frequencyResponse;
  private final String impulseResponse;

  Tool(String title, String frequencyResponse, String impulseResponse) {
    this.title = title;
    this.frequencyResponse = frequencyResponse;
    this.impulseResponse = impulseResponse;
  }

  static Optional<Tool> named(String name) {
    int index = NAMES.indexOf(name);
    return index < 0 ? Optional.empty() : Optional.of(values()[index]);
  }

  /** Returns the axes of the tool's paths, or of its sub-channels. */
  String axes(boolean paths) {
    return paths ? impulseResponse : frequencyResponse;
  }

  @Override
  public String toString() {
    return title;
  }
}
