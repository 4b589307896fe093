package io.github.beamslot.channel.spi.calibration;

/** The distributions over users that 3GPP's calibration reports (clause 7.8). */
enum Curve {
  COUPLING_GAIN("Large scale: coupling gain, dB", Target.NEAR_MEAN),
  GEOMETRY("Large scale: geometry, dB", Target.NEAR_MEAN),
  PANEL_GAIN("Configuration 1: coupling gain, dB", Target.NEAR_MEAN),
  PANEL_SIR("Configuration 1: wideband SIR, dB", Target.NEAR_MEAN),
  DELAY_SPREAD("Configuration 1: delay spread, ns", Target.IN_BAND),
  ASD("Configuration 1: azimuth spread of departure, degrees", Target.IN_BAND),
  ZSD("Configuration 1: zenith spread of departure, degrees", Target.IN_BAND),
  ASA("Configuration 1: azimuth spread of arrival, degrees", Target.NONE),
  ZSA("Configuration 1: zenith spread of arrival, degrees", Target.NONE),
  FIRST_EIGENVALUE("Configuration 2: first eigenvalue, dB", Target.NONE),
  SECOND_EIGENVALUE("Configuration 2: second eigenvalue, dB", Target.NONE);

  /** What a curve must do to pass. */
  enum Target {
    NEAR_MEAN,
    IN_BAND,
    NONE
  }

  final String title;
  final Target target;

  Curve(String title, Target target) {
    this.title = title;
    this.target = target;
  }
}
