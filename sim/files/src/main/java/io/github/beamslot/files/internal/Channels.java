package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import io.github.beamslot.files.spi.ChannelFile.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A file's channels as complex amplitudes on sub-channels, whatever form they are stored in. */
public final class Channels {
  private static final String PATH_OPTIONS = " --subchannels N --spacing-khz X";

  private final ArrayFile file;
  private final Options options;
  private final ChannelLayout layout;
  private final Variable variable;
  private final SampleArray stored;
  private final Gains gains;
  private final @Nullable PathSum paths;
  private volatile boolean sawImaginary;
  private volatile boolean sawPositive;
  private volatile boolean sawNegative;

  /** Reads headers only. */
  public Channels(ArrayFile file, Options options) {
    this.file = file;
    this.options = options;
    gains = options.gains() == null ? Gains.AMPLITUDE : Gains.named(options.gains());
    layout = new ChannelLayout(file, options);
    variable = layout.parts().get(0);
    stored = new SampleArray(layout.parts(), layout.axes(), file.format().isMatlab());
    paths = paths();
  }

  /** Returns how the stored array's axes are read. */
  public AxisMap axes() {
    return layout.axes();
  }

  /** Returns the sizes of one sample. */
  public Dimensions dimensions() {
    return paths == null ? axes().dimensions() : paths.dimensions();
  }

  /** Returns the name of the channels, or of their real part. */
  public String name() {
    return variable.name();
  }

  /** Returns a line that says how the channels are read from a source. */
  public String describe(String source) {
    return String.join(",", layout.parts().stream().map(Variable::name).toList())
        + " "
        + Shapes.describe(variable.shape())
        + " "
        + variable.type()
        + " from "
        + source
        + " as "
        + axes().describe()
        + (gains == Gains.AMPLITUDE ? "" : gains == Gains.DB ? ", gains in dB" : ", power gains")
        + (paths == null ? "" : ", summed with the delays " + options.delays());
  }

  /** Reads a sample in the engine's order, refusing NaN and infinity. Any thread may call it. */
  public void read(int sample, double[] into) {
    double[] values = paths == null ? into : new double[stored.length()];
    stored.read(sample, values);
    IntFunction<String> names = entry -> stored.name(sample, entry);
    gains.toAmplitudes(values, names);
    Entries.requireFinite(values, names);
    if (!sawImaginary) {
      observe(values);
    }
    if (paths != null) {
      paths.sum(sample, values, into);
    }
  }

  /** Returns the choices that were made, and what the values read so far suggest. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>(layout.notices());
    if (options.gains() != null || sawImaginary || paths != null || otherPart().isPresent()) {
      return notices;
    }
    String start = "all values of " + name() + " are real";
    if (sawPositive && sawNegative) {
      notices.add(
          start
              + ", and are read as amplitudes. If the imaginary parts are elsewhere, give --var"
              + " REAL,IMAG or name their axis 'complex'; for decibels give --gains db");
    } else if (sawPositive) {
      notices.add(
          start
              + " and not negative, and are read as amplitudes. If they are squared magnitudes,"
              + " give --gains power; --gains amplitude confirms this reading");
    } else if (sawNegative) {
      notices.add(
          start + " and not positive, and are read as amplitudes. For decibels give --gains db");
    }
    return notices;
  }

  /** Returns the signs that another reading was meant. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(file.warnings());
    warnings.addAll(layout.warnings());
    otherPart()
        .ifPresent(
            both ->
                warnings.add(
                    name()
                        + " looks like half of a complex channel; for both parts give --var "
                        + both));
    if (paths != null) {
      paths.warning().ifPresent(warnings::add);
    } else {
      Companions.delays(file, variable)
          .ifPresent(
              delays ->
                  warnings.add(
                      name()
                          + " looks like paths, since the file has the delays '"
                          + delays
                          + "', but is read as sub-channels. To sum the paths, give --delays "
                          + delays
                          + PATH_OPTIONS
                          + (options.axes() != null && AxisNames.tool(options.axes()).isPresent()
                              ? ""
                              : ", and name their axis 'path'")));
    }
    return warnings;
  }

  private Optional<String> otherPart() {
    if (variable.isComplex() || layout.parts().size() == 2 || axes().has(Axis.COMPLEX)) {
      return Optional.empty();
    }
    return Companions.bothParts(
        name(), Companions.siblings(file, name()).stream().map(Variable::name).toList());
  }

  private void observe(double[] values) {
    boolean positive = false;
    boolean negative = false;
    for (int i = 0; i < values.length; i += 2) {
      if (values[i + 1] != 0) {
        sawImaginary = true;
        return;
      }
      positive |= values[i] > 0;
      negative |= values[i] < 0;
    }
    if (positive && !sawPositive) {
      sawPositive = true;
    }
    if (negative && !sawNegative) {
      sawNegative = true;
    }
  }

  private @Nullable PathSum paths() {
    String name = options.delays();
    Integer subchannels = options.subchannels();
    Double spacingKhz = options.spacingKhz();
    if (name == null && subchannels == null && spacingKhz == null && !axes().has(Axis.PATH)) {
      return null;
    } else if (name == null || subchannels == null || spacingKhz == null) {
      throw new BadInputException(
          "summing paths into sub-channels takes all of --delays NAME" + PATH_OPTIONS);
    } else if (!axes().has(Axis.PATH)) {
      throw new BadInputException(
          "--delays needs an axis 'path' in --axes, and "
              + name()
              + " is read as "
              + axes().describe());
    }
    Variable delays = layout.alongside(ChannelLayout.named(file, name, " --delays names it."));
    AxisMap delayAxes =
        ArrayFile.within(name, () -> DelayAxes.of(variable.shape(), axes(), delays.shape()));
    SampleArray seconds = new SampleArray(List.of(delays), delayAxes, file.format().isMatlab());
    return new PathSum(axes().dimensions(), seconds, subchannels, spacingKhz);
  }
}
