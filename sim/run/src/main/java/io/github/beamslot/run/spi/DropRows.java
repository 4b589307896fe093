package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Makes the rows that come from single drops: those of users, and of the optional logs. */
final class DropRows implements Run.DropVisitor {
  /** The {@link DropResult#userMetrics} that end a user's row. A new one goes last. */
  static final List<String> USER_METRICS = List.of("snr_db", "sinr_db", "perceived_mbps");

  private final List<Case> cases;
  private final List<String> labels;
  private final RowSink sink;

  DropRows(List<Case> cases, List<String> labels, RowSink sink) {
    this.cases = cases;
    this.labels = labels;
    this.sink = sink;
  }

  @Override
  public void visit(int drop, SortedMap<Integer, DropResult> results) {
    results.forEach(
        (index, result) -> {
          addUsers(index, result);
          addLogs(index, result);
        });
  }

  private void addUsers(int of, DropResult result) {
    List<String> classNames = cases.get(of).classNames();
    for (int index = 0; index < result.users().size(); index++) {
      DropResult.User user = result.users().get(index);
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  result.drop(),
                  index,
                  user.station(),
                  classNames.get(user.userClass()),
                  user.xMeters(),
                  user.yMeters(),
                  user.linkGainDb(),
                  user.weight(),
                  user.packets(),
                  (double) user.late() / (double) user.packets(),
                  user.throughputMbps()));
      for (String name : USER_METRICS) {
        double[] values = result.userMetrics().get(name);
        cells.add(values == null ? Double.NaN : values[index]);
      }
      add(Table.USERS, of, cells.toArray());
    }
  }

  private void addLogs(int of, DropResult result) {
    int drop = result.drop();
    double slotMs = cases.get(of).slotMs();
    for (DropResult.Packet packet : result.packets()) {
      int slots = packet.latencySlots();
      add(
          Table.PACKETS,
          of,
          drop,
          packet.user(),
          packet.arrivalSlot(),
          packet.bits(),
          slots == 0 ? Double.POSITIVE_INFINITY : slots * slotMs,
          packet.counted(),
          packet.late());
    }
    for (DropResult.Slot slot : result.slotRecords()) {
      add(
          Table.SLOTS,
          of,
          drop,
          slot.slot(),
          slot.user(),
          slot.queueBits(),
          slot.rateBits(),
          slot.servedBits(),
          slot.powerWatts());
    }
    for (DropResult.Exchange message : result.exchange()) {
      add(
          Table.EXCHANGE,
          of,
          drop,
          message.slot(),
          message.update(),
          message.kind(),
          message.sender(),
          message.receiver(),
          message.size());
    }
  }

  private void add(Table table, int of, Object... cells) {
    sink.add(table, labels.get(of), cases.get(of).point().values(), cells);
  }
}
