package io.github.beamslot.sim.internal.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.TrafficModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final String CLEAN = "slot,user,bits\n0,1,9600\n3,1,12.5\n3,1,800\n2,0,7\n";
  private static final List<String> PACKETS = List.of("0:9600.0", "3:12.5", "3:800.0");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFSlot,USER,Bits\r\n0,1,9600\r\n3,1,12.5\r\n3,1,800",
        "slot,user,bits\r-,-,[bit]\r3,1,800\r3,1,12.5\r0,1,9600\r",
        "sep=;\nbits;slot;user\n9.600;0;1\n12,5;3;1\n800,00;3;1\n;;\n",
        "My \"trace\n\nslot\tnote\tuser\tbits\n0\t\t1\t9 600\n\n3\tx y\t1\t12,5\n3\t\t1\t800\n",
        "# slot user bits\n0.0e+00 1.0e+00 9.6e+03\n  3   1 12.500\n3 1 8E2\n",
        ",slot,user,bits\n0,0,1,\"9,600\"\n# a remark\n1,3.0,1,12.5,\n,slot,user,bits\n2,3,1,+800\n",
        "\"slot\" | \"user\" | \"bits\"\n0 | 1 | 9600\n3 | 1 | 12.5\n3 | 1 | 800\n",
      })
  void formsThatPeopleSaveGiveTheSamePackets(String text) throws IOException {
    assertThat(packets(read(text.getBytes(UTF_8)))).isEqualTo(PACKETS);
  }

  @Test
  void encodingsDoNotMatter() throws IOException {
    assertThat(packets(read(CLEAN.getBytes(UTF_16)))).isEqualTo(PACKETS);
    assertThat(packets(read(("Größe\n" + CLEAN).getBytes(ISO_8859_1)))).isEqualTo(PACKETS);
  }

  @Test
  void floorTakesEachUsersOwnMeansWithinTheDrop() throws IOException {
    Trace trace = read((CLEAN + "10,0,99\n").getBytes(UTF_8));
    assertThat(trace.source(1, 10).arrivalsPerSlot()).isEqualTo(0.3);
    assertThat(trace.source(0, 10).meanPacketBits()).isEqualTo(7);
    assertThat(trace.source(5, 10).arrivalsPerSlot()).isZero();
    assertThat(trace.packetsFrom(10)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          slot;user;bits/0;0;9.600 | line 2: bits is '9.600'; that mark could group thousands
          slot,user,bits/0,0,12,5 | line 2: the row has 4 cells and the header 3
          title//slot,user,bits/0,0,5//1.5,0,5 | line 6: slot is '1.5'; it must be a whole number
          slot,user,bits/0,-1,5 | line 2: user is '-1'
          slot,user,bits/0,0,NaN | line 2: bits is 'NaN'
          slot,user,bits/0,0,0 | line 2: bits is '0'; it must be a number above 0
          slot,user,bits/0,0 | line 2: bits is empty
          slot,user,bits/0,0,"5 | line 2: a quote
          slot,user,bits/0,0,5/1,4,5 | line 3: user is 4; the network's users are 0 to 3
          slot,user,bits | no packets
          slot,user,size/0,0,5 | line 1, 'slot,user,size', lacks bits or bytes
          slot,user,bits,Bits/0,0,5,6 | the column bits twice
          """)
  void faultsAreNamedWithTheirLine(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n').getBytes(UTF_8)).requireUsersBelow(4))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(".csv")
        .hasMessageContaining(message);
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
    Random random = new Random(2);
    byte[] alphabet = ",;\t \"\n\r.-+e#9\u0000\u00ff".getBytes(ISO_8859_1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = CLEAN.getBytes(UTF_8);
      for (int change = random.nextInt(3); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      try {
        assertThat(read(bytes).packetsFrom(0)).isBetween(1L, 4L);
      } catch (BadInputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 990);
  }

  private Trace read(byte[] bytes) throws IOException {
    return new Trace(
        Files.write(Files.createTempFile(folder, "a trace", ".csv"), bytes),
        new TraceFormat(Map.of(), Optional.empty(), 1));
  }

  private static List<String> packets(Trace trace) {
    List<String> packets = new ArrayList<>();
    TrafficModel.Source source = trace.source(1, 10);
    for (int slot = 0; slot < 10; slot++) {
      int now = slot;
      source.arrive(slot, bits -> packets.add(now + ":" + bits));
    }
    return packets;
  }
}
