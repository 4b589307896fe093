package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrivals, queues and latency on a link of constant rate, 1800 bits a slot. */
class QueueingTest {
  @TempDir Path folder;

  /**
   * Service takes 10 slots on average, so the time in an M/M/1 queue is exponential with mean 20.
   */
  @Test
  void constantRateLinkIsAnMm1Queue() {
    Summary summary =
        Drops.summaries(
                Drops.scenario(
                    ONE_LINK,
                    "output={packets=false, slots=false}",
                    "drops=20",
                    "slots=50000",
                    "traffic.arrivals_per_slot=0.05",
                    "traffic.packet_bits=18000",
                    "qos.deadline_ms=60"))
            .get(0);
    long[] counts = summary.latencyCounts();
    double mean =
        IntStream.range(0, counts.length).mapToDouble(k -> (double) k * counts[k]).sum()
            / summary.packets();
    // Rounding up to whole slots adds half a slot; the standard error is 0.3.
    assertThat(mean).isCloseTo(20.5, within(1.0));
    assertThat(summary.latencyMs(0.5)).isCloseTo(20 * Math.log(2), within(1.2));
    assertThat(Math.exp(-60.0 / 20)).isBetween(summary.outage().low(), summary.outage().high());
    assertThat(summary.outage().high() - summary.outage().low()).isLessThan(0.02);
    assertThat(summary.throughputMbps()).isCloseTo(0.9, within(0.02));
  }

  @Test
  void everyLatencyFollowsLindleysRecursion() {
    DropResult result =
        Drops.first(
            ONE_LINK, "slots=3000", "traffic.arrivals_per_slot=0.9", "traffic.packet_bits=1900");
    double free = 0;
    for (DropResult.Packet packet : result.packets()) {
      free = Math.max(free, packet.arrivalSlot()) + packet.bits() / 1800;
      int expected = free > 3000 ? 0 : (int) Math.ceil(free) - packet.arrivalSlot();
      assertThat(packet.latencySlots()).isEqualTo(expected);
    }
    assertThat(result.packets()).hasSizeBetween(2500, 2900);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bound", "newton", "deadline", "wmmse", "mrt"})
  void latenciesOfATraceAreThoseWorkedByHand(String solver) throws IOException {
    DropResult result = traced("algorithms=" + solver);
    assertThat(result.packets())
        .extracting(DropResult.Packet::latencySlots)
        .containsExactly(1, 3, 5, 4, 0, 0);
    assertThat(result.packets())
        .extracting(DropResult.Packet::late)
        .containsExactly(false, false, true, true, true, false);
    assertThat(result.latencyCounts()).containsExactly(0, 1, 0, 1, 1, 1);
    assertThat(result.undelivered()).isEqualTo(1);
    assertThat(result.users().get(0).packets()).isEqualTo(5);
    assertThat(result.users().get(0).throughputMbps())
        .isCloseTo((1000 + 5000 + 8100 + 3 * 1800) / 20e3, within(1e-5));
  }

  @Test
  void discardingALatePacketSavesTheNext() throws IOException {
    DropResult result = traced("qos.discard_late=true");
    assertThat(result.packets())
        .extracting(DropResult.Packet::latencySlots)
        .containsExactly(1, 3, 0, 3, 0, 0);
    assertThat(result.undelivered()).isEqualTo(2);
    assertThat(result.users().get(0).late()).isEqualTo(2);
  }

  @Test
  void burstsAreParetoAndPausesExponential() {
    List<DropResult.Packet> packets =
        Drops.first(
                ONE_LINK,
                "output.slots=false",
                "slots=240000",
                "traffic.model=onoff",
                "traffic.packet_bits=100")
            .packets();
    List<Integer> bursts = new ArrayList<>();
    int length = 1;
    for (int i = 1; i < packets.size(); i++, length++) {
      if (packets.get(i).arrivalSlot() > packets.get(i - 1).arrivalSlot() + 1) {
        bursts.add(length);
        length = 0;
      }
    }
    assertThat(packets).allMatch(packet -> packet.bits() == 100);
    assertThat(bursts.stream().mapToInt(n -> n).min()).hasValue(10);
    double longShare = bursts.stream().filter(n -> n > 20).count() / (double) bursts.size();
    assertThat(longShare).isCloseTo(Math.pow(10 / 20.5, 2), within(0.03));
    assertThat((240000.0 - packets.size()) / bursts.size()).isCloseTo(100, within(7.0));
  }

  @Test
  void fullBufferTakesTheWholeRateAndHasNoPackets() {
    Summary summary =
        Drops.summaries(
                Drops.scenario(
                    ONE_LINK, "drops=1", "slots=5", "traffic.model=full", "algorithms=newton"))
            .get(0);
    assertThat(summary.throughputMbps()).isCloseTo(1.8, within(1e-4));
    assertThat(summary.powerWatts()).isCloseTo(3.1623, within(1e-3));
    assertThat(summary.outage().value()).isNaN();
  }

  @Test
  void registeredTrafficModelGetsItsParameters() {
    DropResult result =
        Drops.first(ONE_LINK, "slots=40", "traffic={model='metronome', parameters.period=10}");
    assertThat(result.packets())
        .extracting(DropResult.Packet::arrivalSlot)
        .containsExactly(0, 10, 20, 30);
    assertThat(result.packets()).allMatch(packet -> packet.latencySlots() == 6);
  }

  /** The fifth packet is the last that is counted. */
  private DropResult traced(String override) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("trace.csv"),
            "slot,user,bits\n0,0,1000\n2,0,5000\n6,0,8000\n7,0,100\n17,0,9000\n18,0,10\n");
    return Drops.first(
        ONE_LINK,
        "slots=20",
        "qos.deadline_ms=3",
        "traffic.model=trace",
        "traffic.file=" + trace,
        override);
  }
}
