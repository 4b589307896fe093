package io.github.beamslot.cli;

import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.support.spi.Csv;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes the exchange of section VI-B as CSV, for samples that are solved in order. */
final class MessageTrace implements Observer, AutoCloseable {
  private final Csv table;
  private int sample;

  MessageTrace(Path target) {
    table = new Csv(target, List.of("sample", "update", "kind", "sender", "receiver", "size"));
    table.discardOnExit();
  }

  @Override
  public void sent(Message message) {
    table.row(
        sample,
        message.update(),
        message.kind().name().toLowerCase(Locale.ROOT),
        message.sender(),
        message.receiver() == Message.EVERYONE ? "all" : message.receiver(),
        message.size());
  }

  void nextSample() {
    sample++;
  }

  void commit() {
    table.commit();
  }

  @Override
  public void close() {
    table.close();
  }
}
