package io.github.beamslot.sim.internal.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimedTraceTest {
  static final String CAPTURE =
      """
      "No.","Time","Source","Destination","Protocol","Length","Info"
      "1","0.000000","192.0.2.1","192.0.2.10","UDP","1200","a, b"
      "2","0.002500","192.0.2.1","192.0.2.11","UDP","100","c"
      "3","0.016700","192.0.2.1","192.0.2.10","UDP","600","d"
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CAPTURE,
        "time,user,bytes\n0.0,0,1200\n0.0025,1,100\n0.0167,0,600\n",
        "Time [ms];user;bits\n0;0;9600\n2,5;1;800\n16,7;0;4800\n",
        "time_us,user,bytes\n0,ue-b,1200\n2500,ue-a,100\n16700,ue-b,600\n",
        "time,user,bytes\nms,-,bytes\n0,0,1200\n2.5,1,100\n16.7,0,600\n",
        "Bits against time\n\ntime user bits\n0 0 9600\n0.0025 1 800\n0.0167 0 4800\n",
        "frame.time_epoch\tip.dst\tframe.len\n1700000000.999999999\t10.0.0.1\t1200\n1700000001.001999999\t10.0.0.2\t100\n1700000001.016999998\t10.0.0.1\t600\n",
        "time,user,bytes\n2026-03-31 23:59:59.999,0,1200\n2026-04-01 00:00:00.001,1,100\n2026-04-01 00:00:00.015,0,600\n",
        "\"time\" \"user\" \"bytes\"\n\"1\" 0 0 1200\n\"7\" 0.0025 1 100\n\"9\" 0.0167 0 600\n",
        "slot user bits\n1 0 0 9600\n2 2 1 800\n3 16 0 4800\n",
        "slot,time,user,bytes,bits\n0,9,0,1,9600\n2,9,1,1,800\n16,9,0,1,4800\n",
      })
  void headersSayHowToRead(String text) throws IOException {
    assertThat(read(text, "", 1)).isEqualTo("0,0,9600 2,1,800 16,0,4800");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0E-9 1200/0.0025 100/0.0167 600 | time=0 bytes=1 | 0,0,9600 2,0,800 16,0,4800
          0 1200/0,0025 100/0,0167 600 | time=0 bytes=1 | 0,0,9600 2,0,800 16,0,4800
          t (ms), n/0, 1200/2.5, 100 | time=0 bytes=1 | 0,0,9600 2,0,800
          title/# bytes, seconds until the next frame/1200,0.0167/600,0.0167/900,0.0167 | bytes=0 gap=1 | 0,0,9600 16,0,4800 33,0,7200
          gap,user,bits/0.004,0,1/0.001,1,2/1,0,3/1,1,4 | | 0,0,1 0,1,2 4,0,3 1,1,4
          Zeit,UE,Laenge/0.001,1,5 | time=zeit user=1 bits=Laenge | 1,1,5
          Time,Destination,Length/0,a,1/1,b,2 | time=Time bytes=Length | 0,0,8 1000,0,16
          """)
  void columnsSayTheRest(String rows, String columns, String packets) throws IOException {
    assertThat(read(rows.replace('/', '\n'), columns == null ? "" : columns, 1)).isEqualTo(packets);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.125, 0.5})
  void timesOnAnEdgeStayInTheirSlot(double slotMs) throws IOException {
    StringBuilder decimal = new StringBuilder();
    StringBuilder printed = new StringBuilder();
    StringBuilder gaps = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int slot = 0; slot < 2000; slot++) {
      double seconds = slot * (slotMs / 1e3);
      decimal.append(String.format(Locale.ROOT, "%.6f 1\n", seconds));
      printed.append(String.format(Locale.ROOT, "%.18e 1\n", new BigDecimal(seconds)));
      gaps.append(slotMs / 1e3).append(" 1\n");
      expected.add(slot + ",0,1");
    }
    assertThat(read(decimal.toString(), "time=0 bits=1", slotMs))
        .isEqualTo(read(printed.toString(), "time=0 bits=1", slotMs))
        .isEqualTo(read(gaps.toString(), "gap=0 bits=1", slotMs))
        .isEqualTo(String.join(" ", expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 1200/0.0025 100 | | columns = { time = 0, bytes = 1 }
          time,bytes/#REF!,5/1,5 | | line 2: a row here starts with a spreadsheet's error
          time,bytes/1,5/#NUM!,5 | | line 3: a row here starts with a spreadsheet's error
          NaN,5/1,5 | time=0 bytes=1 | line 1, 'NaN,5', has no numbers
          0.0167,1200 | bytes=0 gap=1 | less than one byte
          time,length/0,5 | | lacks bits or bytes
          0 x/0.1 5 | time=0 bytes=1 | line 1, '0 x', has no numbers
          0 5/0.1 5 | time=1 bytes=2 | positions count from 0
          0 5/0.1 5 | time=1 bytes=1 | two meanings
          time,bytes/0,5 | user=UE | lacks the column 'UE'
          time,bytes/-1,5 | | line 2: time is '-1'
          time,bytes/0,5/1e7,5 | | Is traffic.time_unit right?
          time,bytes/23:59:59.999,5/00:00:00.001,5 | | line 3: time is '00:00:00.001'; the trace seems to pass midnight
          time,bytes/00:00:00.001,5/23:59:59.999,5 | | line 3: time is '23:59:59.999'; the trace seems to pass midnight
          time,user,bytes/0,1,5/1,b,5 | | line 3: user is 'b'
          slot user bits/1 0 0 5/2 0 5 | | line 3: the row has 3 cells
          slot user bits/0 1 9 600 | | line 2: the row has 4 cells
          """)
  void doubtsAreNamed(String rows, String columns, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n'), columns == null ? "" : columns, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aUnitInTheFileMustAgreeWithTheScenarios() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "time_ms,bits\n1,1\n");
    assertThatThrownBy(() -> new Trace(file, new TraceFormat(Map.of(), Optional.of("s"), 1)))
        .hasMessageContaining("in ms, and traffic.time_unit says s");
  }

  private String read(String text, String columns, double slotMs) throws IOException {
    return read(Files.writeString(folder.resolve("trace.csv"), text), columns, slotMs);
  }

  /** Returns a file's packets as "slot,user,bits", with spaces between them. */
  static String read(Path file, String columns, double slotMs) {
    Map<Column, Object> places = new EnumMap<>(Column.class);
    for (String pair : columns.isEmpty() ? List.<String>of() : List.of(columns.split(" "))) {
      String place = pair.substring(pair.indexOf('=') + 1);
      places.put(
          Column.valueOf(pair.substring(0, pair.indexOf('=')).toUpperCase(Locale.ROOT)),
          place.matches("\\d") ? Long.valueOf(place) : place);
    }
    List<String> packets = new ArrayList<>();
    TraceReader.read(
        file,
        new TraceFormat(places, Optional.empty(), slotMs),
        (line, slot, user, bits) -> packets.add(slot + "," + user + "," + (long) bits));
    return String.join(" ", packets);
  }
}
