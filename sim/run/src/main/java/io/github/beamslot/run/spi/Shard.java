package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One of a run's equal parts. Drops are dealt in turn, so raising their number moves none.
 *
 * @param index which part, from 1
 * @param count how many parts there are
 */
public record Shard(int index, int count) {
  /** The run undivided. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final int MOST = 1_000_000;

  /** Checks the range. */
  public Shard {
    if (index < 1 || index > count || count > MOST) {
      throw refusal(index + "/" + count);
    }
  }

  /** Reads "I/N". */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    if (!parts.matches()) {
      throw refusal(text);
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Returns how many of a run's drops fall to this shard. */
  int size(int drops) {
    return drops < index ? 0 : (drops - index) / count + 1;
  }

  /** Returns those drops, in order. */
  Iterable<Integer> drops(int drops) {
    return () -> IntStream.range(0, size(drops)).map(turn -> turn * count + index - 1).iterator();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }

  private static BadInputException refusal(String text) {
    return new BadInputException(
        "--shard is '"
            + text
            + "'; it must be I/N with I from 1 to N and N at most "
            + MOST
            + ", such as 2/8");
  }
}
