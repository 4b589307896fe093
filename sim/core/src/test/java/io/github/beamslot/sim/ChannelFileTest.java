package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulations on a user's channel file. */
class ChannelFileTest {
  private static final String ON_FILE =
      """
      preset = "paper"
      algorithms = ["bound"]
      slots = 5
      sweep = {}
      channel.model = "file"
      traffic.model = "full"
      output.slots = true
      """;

  @TempDir Path folder;

  @Test
  void samplesRepeatWithTheFilesPowerAndNoiseAndNoPresetLoss() {
    DropResult result = Drops.first(ON_FILE, "channel.file=" + twoSlots(1));
    double[] rates =
        result.slotRecords().stream().mapToDouble(slot -> slot.rateBits() / 180).toArray();
    assertThat(rates).containsExactly(new double[] {2, 4, 2, 4, 2}, within(1e-9));
    assertThat(result.users().get(0).station()).isEqualTo(1);
    assertThat(result.users().get(0).linkGainDb()).isCloseTo(10 * Math.log10(9e-12), within(1e-9));
    assertThat(result.users().get(0).xMeters()).isNaN();
  }

  @Test
  void lossThatTheUserGivesIsAppliedWithAWarning() {
    Scenario scenario =
        Drops.scenario(ON_FILE, "channel.file=" + twoSlots(1), "channel.extra_loss_db=10");
    assertThat(scenario.warnings()).anyMatch(warning -> warning.contains("extra_loss_db = 10"));
    assertThat(
            Math.pow(
                2, Drops.run(0, scenario.cases()).get(0).slotRecords().get(0).rateBits() / 180))
        .isCloseTo(1.3, within(1e-9));
  }

  @Test
  void powerThatChangesBetweenSlotsIsRefused() {
    assertThatThrownBy(() -> Drops.scenario(ON_FILE, "channel.file=" + twoSlots(2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'power' differs between samples 0 and 1");
  }

  /**
   * Paths of 1 and -1, a microsecond apart, add to 2 at 500 kHz below the carrier and to 0 on it.
   */
  @Test
  void pathsAreSummedIntoTheScenariosSubchannels() {
    Path file = folder.resolve("paths.npz");
    try (ArrayWriter writer = new ArrayWriter(file, OptionalInt.empty())) {
      writer.shared("a", Kind.COMPLEX, 2).put(0, 1, 0, -1, 0);
      writer.shared("tau", Kind.REAL, 2).put(0, 0, 1e-6);
      writer.shared("Pt", Kind.REAL).put(0, 6);
      writer.shared("sigma2", Kind.REAL).put(0, 8);
      writer.commit();
    }
    String study =
        ON_FILE
            + """
            channel.var = "a"
            channel.power_var = "Pt"
            channel.noise_var = "sigma2"
            network.subchannels = 2
            network.subchannel_khz = 500
            """;
    assertThat(Drops.scenario(study, "channel.file=" + file, "channel.axes=subchannel").warnings())
        .anyMatch(
            warning ->
                warning.contains("looks like paths") && warning.contains("channel.delays tau"));
    DropResult result =
        Drops.first(study, "channel.file=" + file, "channel.axes=path", "channel.delays=tau");
    assertThat(result.slotRecords().get(0).rateBits()).isCloseTo(2 * 500, within(1e-6));
  }

  @Test
  void gainsInDecibelsMayBePairedWithTheirStations() {
    Path file = folder.resolve("gains.npz");
    try (ArrayWriter writer = new ArrayWriter(file, OptionalInt.empty())) {
      writer.shared("H", Kind.REAL, 2, 2).put(0, -100, -90, -80, -110);
      writer.commit();
    }
    DropResult result =
        Drops.first(
            ON_FILE,
            "channel.file=" + file,
            "channel.axes=user,station",
            "channel.gains=db",
            "channel.serving=pairs");
    assertThat(result.users()).map(user -> user.station()).containsExactly(0, 1);
    assertThat(result.users().get(1).linkGainDb()).isCloseTo(-110, within(1e-9));
  }

  /** One user and two stations, of which the second gives it an SNR of 3 and then of 15. */
  private Path twoSlots(double secondPowerWatts) {
    Path file = folder.resolve("my h.npz");
    try (ArrayWriter writer = new ArrayWriter(file, OptionalInt.of(2))) {
      OutputArray channels = writer.perSample("H", Kind.COMPLEX, 2, 1, 1, 1, 1);
      channels.put(0, 1e-7, 0, Math.sqrt(3e-12), 0);
      channels.put(1, 1e-7, 0, 0, Math.sqrt(15e-12));
      OutputArray powers = writer.perSample("power", Kind.REAL, 2);
      powers.put(0, 1, 1);
      powers.put(1, secondPowerWatts, secondPowerWatts);
      writer.shared("noise", Kind.REAL).put(0, 1e-12);
      writer.commit();
    }
    return file;
  }
}
