package io.github.beamslot.cli;

import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.files.internal.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Writes the exchange of section VI-B as CSV, for samples that are solved in order. */
final class MessageTrace implements Observer, AutoCloseable {
  private final AtomicFile file;
  private final Writer out;
  private int sample;

  MessageTrace(Path target) {
    file = AtomicFile.begin(target);
    file.temporary().toFile().deleteOnExit();
    try {
      out = Files.newBufferedWriter(file.temporary());
    } catch (IOException e) {
      throw file.failure(e);
    }
    line("sample,update,kind,sender,receiver,size");
  }

  @Override
  public void sent(Message message) {
    line(
        String.join(
            ",",
            Integer.toString(sample),
            Integer.toString(message.update()),
            message.kind().name().toLowerCase(Locale.ROOT),
            Integer.toString(message.sender()),
            message.receiver() == Message.EVERYONE ? "all" : Integer.toString(message.receiver()),
            Integer.toString(message.size())));
  }

  void nextSample() {
    sample++;
  }

  void commit() {
    try {
      out.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
    file.commit();
  }

  @Override
  public void close() {
    try (file) {
      out.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  private void line(String text) {
    try {
      out.append(text).append('\n');
    } catch (IOException e) {
      throw file.failure(e);
    }
  }
}
