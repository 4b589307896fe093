package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.sim.internal.scenario.UserClass;
import io.github.beamslot.sim.internal.traffic.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficTest {
  private record Packet(int slot, double bits) {}

  @TempDir Path folder;

  @Test
  void xrVideoHasTheSizesAndJitterOfTr38838() {
    List<Packet> frames = packets("traffic.model = 'xr'\nnetwork.slot_ms = 0.125", 1, 2_000_000);
    assertThat(frames.size()).isCloseTo(15_000, within(1));
    var bytes =
        new DescriptiveStatistics(frames.stream().mapToDouble(frame -> frame.bits() / 8).toArray());
    assertThat(bytes.getMean()).isCloseTo(62_500, within(200.0));
    assertThat(bytes.getStandardDeviation()).isCloseTo(6562.5, within(130.0));
    var offGridMs =
        new DescriptiveStatistics(
            IntStream.range(0, frames.size())
                .mapToDouble(i -> frames.get(i).slot() * 0.125 - i * 1e3 / 60)
                .toArray());
    assertThat(offGridMs.getStandardDeviation()).isCloseTo(1.7593, within(0.03));
    assertThat(offGridMs.getMax() - offGridMs.getMin()).isBetween(7.8, 8.125);
  }

  @Test
  void periodicPacketsKeepTheirPeriodFromARandomPhase() {
    String toml = "traffic = { model = 'periodic', period_ms = 4, packet_bits = 256 }";
    for (int seed = 0; seed < 5; seed++) {
      List<Packet> packets = packets(toml, seed, 12);
      int first = packets.get(0).slot();
      assertThat(packets)
          .containsExactly(
              new Packet(first, 256), new Packet(first + 4, 256), new Packet(first + 8, 256));
    }
    assertThat(IntStream.range(0, 40).map(seed -> packets(toml, seed, 4).get(0).slot()))
        .contains(0, 1, 2, 3);
  }

  @Test
  void jitterBeyondThePeriodLosesNoPacketsAtTheStart() {
    String toml = "traffic = { model = 'periodic', period_ms = 1, jitter_ms = 5 }";
    assertThat(
            IntStream.range(0, 200)
                .map(seed -> packets(toml, seed, 5).size())
                .average()
                .orElseThrow())
        .isCloseTo(5, within(0.4));
  }

  @Test
  void ftp3SendsHalfMegabyteFilesWithExponentialGaps() {
    List<Packet> files = packets("traffic.model = 'ftp3'", 2, 2_000_000);
    assertThat(files).allMatch(file -> file.bits() == 4e6);
    var gapsMs =
        new DescriptiveStatistics(
            IntStream.range(1, files.size())
                .mapToDouble(i -> files.get(i).slot() - files.get(i - 1).slot())
                .toArray());
    assertThat(gapsMs.getMean()).isCloseTo(200, within(6.0));
    assertThat(gapsMs.getStandardDeviation()).isCloseTo(200, within(9.0));
  }

  @Test
  void fixedSizesArriveWhenExponentialOnesDo() {
    assertThat(packets("traffic.sizes = 'fixed'", 3, 500))
        .isNotEmpty()
        .isEqualTo(
            packets("", 3, 500).stream().map(packet -> new Packet(packet.slot(), 9600)).toList());
  }

  @Test
  void aShiftedTraceGoesRoundFromEveryPoint() throws IOException {
    Files.writeString(folder.resolve("flow.txt"), "100 1\n101 2\n104 3\n");
    String toml =
        "traffic = { model = 'trace', file = 'flow.txt', columns = { time = 0, bits = 1 }, time_unit = 'ms', shift = true }";
    List<List<Packet>> rotations = new ArrayList<>();
    for (int start = 0; start < 6; start++) {
      int[] bitsBySlot = {1, 2, 0, 0, 3, 0};
      int from = start;
      rotations.add(
          IntStream.range(0, 20)
              .mapToObj(slot -> new Packet(slot, bitsBySlot[(slot + from) % 6]))
              .filter(packet -> packet.bits() > 0)
              .toList());
    }
    assertThat(IntStream.range(0, 60).mapToObj(seed -> packets(toml, seed, 20)))
        .hasSameElementsAs(rotations);
    assertThat(scenario(toml).warnings()).isEmpty();
  }

  @Test
  void usersWhomATraceLeavesIdleAreReported() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "slot,user,bits\n0,0,5\n0,1,5\n0,2,5\n0,3,5\n");
    Scenario sweep =
        scenario(
            "traffic = { model = 'trace', file = 't.csv' }\n[sweep]\n'network.users_per_cell' = [1, 3]");
    assertThat(sweep.warnings())
        .singleElement()
        .asString()
        .contains("no packets for 8 of 12 users", "traffic.shift");
  }

  @Test
  void impossibleSettingsAreRefusedWithTheirKey() {
    assertThatThrownBy(() -> scenario("traffic = { model = 'periodic', period_ms = 1e-6 }").check())
        .hasMessageContaining("traffic.period_ms");
    assertThatThrownBy(() -> scenario("traffic.columns.time = -1"))
        .hasMessageContaining("traffic.columns.time");
  }

  public static final class OwnXr implements TrafficModel {
    @Override
    public String name() {
      return "xr";
    }

    @Override
    public Source start(Context context) {
      return new Source() {
        @Override
        public void arrive(int slot, DoubleConsumer packetBits) {
          packetBits.accept(42);
        }

        @Override
        public double arrivalsPerSlot() {
          return 1;
        }

        @Override
        public double meanPacketBits() {
          return 42;
        }
      };
    }
  }

  @Test
  void aUsersOwnModelKeepsItsName() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(TrafficModel.class.getName()), OwnXr.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (var own = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(own);
      assertThat(packets("traffic.model = 'xr'", 0, 1)).containsExactly(new Packet(0, 42));
      assertThat(scenario("traffic.model = 'xr'").warnings())
          .singleElement()
          .asString()
          .contains("your own model");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  private Scenario scenario(String toml) {
    return Scenario.parse(toml, folder, List.of());
  }

  private List<Packet> packets(String toml, int seed, int slots) {
    UserClass users = UserClass.of(scenario(toml).cases().get(0).settings()).get(0);
    TrafficModel.Source source =
        Sources.of(users).start(7, new SplittableRandom(seed)).orElseThrow();
    List<Packet> packets = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      int now = slot;
      source.arrive(slot, bits -> packets.add(new Packet(now, bits)));
    }
    return packets;
  }
}
