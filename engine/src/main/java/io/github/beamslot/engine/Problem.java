package io.github.beamslot.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * One slot's problem: maximise the sum over users of weight times min(rate, cap), with each rate at
 * least its floor and each station within its power.
 *
 * <p>Rates, floors and caps are in bit/s/Hz summed over sub-channels. Everything counts from 0.
 */
public final class Problem {
  private final Dimensions dimensions;
  private final Links links;
  private final double[] channels;
  private final int[] serving;
  private final double[] powerWatts;
  private final double[] noiseWatts;
  private final double[] weights;
  private final double[] floors;
  private final double @Nullable [] floorPrices;
  private final double[] caps;
  private final int streams;
  private final double @Nullable [] initialPrecoders;
  private final @Nullable Duals initialDuals;
  private final double reliability;
  private final double @Nullable [] meanGains;

  /** The tensor of all links, made when first asked for if only some are kept. */
  private volatile double @Nullable [] expanded;

  private Problem(Builder builder) {
    dimensions = builder.dimensions;
    links = builder.links;
    channels = builder.channels;
    serving = builder.serving == null ? strongestStations(links, channels) : builder.serving;
    for (int user = 0; !links.complete() && user < serving.length; user++) {
      if (!links.kept(serving[user], user)) {
        throw new BadInputException(
            "user " + user + " keeps no link to its own station " + serving[user]);
      }
    }
    powerWatts = required(builder.powerWatts, "powerWatts");
    noiseWatts = required(builder.noiseWatts, "noiseWatts");
    weights = builder.weights;
    floors = builder.floors;
    floorPrices = builder.floorPrices;
    caps = builder.caps;
    streams = builder.streams;
    initialPrecoders = builder.initialPrecoders;
    initialDuals = builder.initialDuals;
    reliability = builder.reliability;
    meanGains = builder.meanGains;
    if (initialPrecoders != null) {
      checkPrecoders(initialPrecoders);
    }
  }

  /**
   * Starts a problem.
   *
   * @param channels complex amplitude gains on the axes station, user, sub-channel, rx, tx. The
   *     array is not copied: leave it unchanged while the problem is in use. A solver reads only
   *     the users that it serves, and refuses entries of theirs that are not finite
   */
  public static Builder builder(Dimensions dimensions, double[] channels) {
    return new Builder(Links.all(dimensions), channels);
  }

  /**
   * Starts a problem in which each user keeps only some links, its own station's among them.
   *
   * @param channels of the kept links, laid out by {@link Links#index}; not copied
   */
  public static Builder builder(Links links, double[] channels) {
    return new Builder(links, channels);
  }

  /** Returns a builder that starts from this problem. */
  public Builder toBuilder() {
    Builder builder = new Builder(links, channels);
    builder.serving = serving;
    builder.powerWatts = powerWatts;
    builder.noiseWatts = noiseWatts;
    builder.weights = weights;
    builder.floors = floors;
    builder.floorPrices = floorPrices;
    builder.caps = caps;
    builder.streams = streams;
    builder.initialPrecoders = initialPrecoders;
    builder.initialDuals = initialDuals;
    builder.reliability = reliability;
    builder.meanGains = meanGains;
    return builder;
  }

  /** Returns the sizes of the channel tensor. */
  public Dimensions dimensions() {
    return dimensions;
  }

  /**
   * Returns the channels of all links; see {@link Dimensions#index}. If every link is kept, this is
   * the array itself and not a copy. If not, it is made on the first call, with zeros for the far
   * links.
   */
  public double[] channels() {
    double[] all = links.complete() ? channels : expanded;
    if (all == null) {
      all = links.expand(channels);
      expanded = all;
    }
    return all;
  }

  /** Returns the links whose channels are kept: all, unless the problem was started with fewer. */
  public Links links() {
    return links;
  }

  /** Returns the kept links' channels themselves, not a copy; see {@link Links#index}. */
  public double[] keptChannels() {
    return channels;
  }

  /** Returns the most streams per user and sub-channel. */
  public int streams() {
    return streams;
  }

  /** Returns the station that serves a user. */
  public int serving(int user) {
    return serving[user];
  }

  /** Returns a station's budget over all its sub-channels, in watts. */
  public double powerWatts(int station) {
    return powerWatts[station];
  }

  /** Returns a user's noise power per sub-channel, in watts. */
  public double noiseWatts(int user) {
    return noiseWatts[user];
  }

  /** Returns a user's weight, beta. */
  public double weight(int user) {
    return weights[user];
  }

  /** Returns a user's least rate in bit/s/Hz, lowered to its cap where it was above. */
  public double floor(int user) {
    return Math.min(floors[user], caps[user]);
  }

  /** Returns what a bit/s/Hz short of a user's floor costs; infinite for a firm floor. */
  public double floorPrice(int user) {
    return floorPrices == null ? Double.POSITIVE_INFINITY : floorPrices[user];
  }

  /** Returns the rate in bit/s/Hz that empties a user's queue; infinite for a full buffer. */
  public double cap(int user) {
    return caps[user];
  }

  /** Returns the precoders to start from, if given: the array itself, not a copy. */
  public Optional<double[]> initialPrecoders() {
    return Optional.ofNullable(initialPrecoders);
  }

  /** Returns the duals to start from, if given. */
  public Optional<Duals> initialDuals() {
    return Optional.ofNullable(initialDuals);
  }

  /** Returns the correlation rho between these channels and the true ones; 1 if they are exact. */
  public double reliability() {
    return reliability;
  }

  /** Returns the variance (1 - rho^2) g of the error in each entry of a link's channel. */
  public double errorVariance(int station, int user) {
    return meanGains == null
        ? 0
        : (1 - reliability * reliability) * meanGains[station * dimensions.users() + user];
  }

  /** Returns the number of doubles in an array of precoders: user, sub-channel, tx, stream. */
  public int precoderLength() {
    return 2 * dimensions.users() * dimensions.subchannels() * dimensions.txAntennas() * streams;
  }

  void checkPrecoders(double[] precoders) {
    if (precoders.length != precoderLength()) {
      throw new BadInputException(
          "the precoders hold "
              + precoders.length
              + " doubles; user x sub-channel x tx x stream x 2 is "
              + precoderLength());
    }
    for (int i = 0; i < precoders.length; i++) {
      if (!Double.isFinite(precoders[i])) {
        throw new BadInputException(
            "the precoder of user "
                + i / (precoders.length / dimensions.users())
                + " holds "
                + precoders[i]
                + "; it must be finite");
      }
    }
  }

  private static double[] required(double @Nullable [] values, String name) {
    if (values == null) {
      throw new BadInputException(name + " has no default: give it");
    }
    return values;
  }

  private static int[] strongestStations(Links links, double[] channels) {
    Dimensions dimensions = links.layout();
    int[] strongest = new int[dimensions.users()];
    int length = links.linkLength();
    for (int user = 0; user < strongest.length; user++) {
      double best = 0;
      strongest[user] = links.station(0, user);
      for (int rank = 0; rank < links.perUser(); rank++) {
        int start = dimensions.index(rank, user, 0, 0, 0);
        double energy = 0;
        for (int i = start; i < start + length; i++) {
          energy += channels[i] * channels[i];
        }
        if (energy > best) {
          best = energy;
          strongest[user] = links.station(rank, user);
        }
      }
    }
    return strongest;
  }

  /**
   * Gathers a problem's inputs; power and noise are required. Where a method takes a list, one
   * value stands for all. A bad value raises {@link BadInputException} at once.
   */
  public static final class Builder {
    private final Dimensions dimensions;
    private final Links links;
    private double[] channels;
    private int @Nullable [] serving;
    private double @Nullable [] powerWatts;
    private double @Nullable [] noiseWatts;
    private double[] weights;
    private double[] floors;
    private double @Nullable [] floorPrices;
    private double[] caps;
    private int streams;
    private double @Nullable [] initialPrecoders;
    private @Nullable Duals initialDuals;
    private double reliability = 1;
    private double @Nullable [] meanGains;

    private Builder(Links links, double[] channels) {
      this.links = links;
      dimensions = links.dimensions();
      this.channels = checked(links.layout(), channels);
      weights = filled(dimensions.users(), 1);
      floors = new double[dimensions.users()];
      caps = filled(dimensions.users(), Double.POSITIVE_INFINITY);
      streams = Math.min(dimensions.rxAntennas(), dimensions.txAntennas());
    }

    /**
     * Replaces the channels by others of the same dimensions, again without a copy. Where only some
     * links are kept, give those, or the tensor of all links to have them copied from it.
     */
    public Builder channels(double[] values) {
      boolean whole =
          !links.complete()
              && values.length
                  == (long) links.linkLength() * dimensions.stations() * dimensions.users();
      channels = whole ? links.select(values) : checked(links.layout(), values);
      return this;
    }

    /** Sets each user's station. The default is the one whose channel has the most energy. */
    public Builder serving(int... stations) {
      int last = dimensions.stations() - 1;
      double[] values = new double[stations.length];
      Arrays.setAll(values, user -> stations[user]);
      double[] all =
          each(
              "serving",
              values,
              dimensions.users(),
              x -> x >= 0 && x <= last,
              "a station from 0 to " + last);
      serving = new int[all.length];
      Arrays.setAll(serving, user -> (int) all[user]);
      return this;
    }

    /** Sets each station's budget over all its sub-channels, in watts; 0 switches it off. */
    public Builder powerWatts(double... watts) {
      powerWatts = notNegative("power", watts, dimensions.stations());
      return this;
    }

    /** Sets each user's noise power per sub-channel, in watts. */
    public Builder noiseWatts(double... watts) {
      noiseWatts =
          each(
              "noise",
              watts,
              dimensions.users(),
              x -> x > 0 && Double.isFinite(x),
              "finite and above 0");
      return this;
    }

    /** Sets each user's weight. The default is 1. */
    public Builder weights(double... values) {
      weights = notNegative("weight", values, dimensions.users());
      return this;
    }

    /** Sets each user's least rate, in bit/s/Hz. The default is 0. */
    public Builder floors(double... rates) {
      floors = notNegative("floor", rates, dimensions.users());
      return this;
    }

    /**
     * Sets what a bit/s/Hz short of each user's floor costs, on top of its weight. {@code newton},
     * {@code centralized} and {@code auto} give up a floor where it costs the others more. The
     * default is infinite, which stands for 100 times the greatest weight, or the greatest other
     * price if that is more.
     */
    public Builder floorPrices(double... prices) {
      floorPrices = each("floor price", prices, dimensions.users(), x -> x >= 0, "0 or more");
      return this;
    }

    /**
     * Sets each user's greatest useful rate, in bit/s/Hz. The default is infinite. Solvers that
     * heed caps leave out a user whose cap is 0.
     */
    public Builder caps(double... rates) {
      caps = each("cap", rates, dimensions.users(), x -> x >= 0, "0 or more");
      return this;
    }

    /** Sets the most streams per user and sub-channel. The default and limit is min(rx, tx). */
    public Builder streams(int count) {
      int most = Math.min(dimensions.rxAntennas(), dimensions.txAntennas());
      if (count < 1 || count > most) {
        throw new BadInputException(
            "streams is " + count + "; it must be from 1 to min(rx, tx) = " + most);
      }
      streams = count;
      return this;
    }

    /**
     * Sets the precoders to start from, shaped as {@link Solution#precoders} and not copied. A
     * station that they put over its budget is scaled down. A stream at zero stays at zero.
     */
    public Builder initialPrecoders(double[] precoders) {
      initialPrecoders = precoders;
      return this;
    }

    /**
     * Has {@code newton} and {@code centralized} start from the {@link Solution#duals duals} of a
     * like problem with the same users and stations.
     */
    public Builder initialDuals(Duals duals) {
      initialDuals = duals;
      return this;
    }

    /**
     * Declares the channels to be estimates rho H + sqrt((1 - rho^2) g) G, G being unit Gaussian.
     * Only {@link SolverOptions#withRobust robust} solvers make use of it.
     *
     * @param rho above 0 and at most 1
     * @param gains each link's mean power gain g, on the axes station, user
     */
    public Builder estimated(double rho, double... gains) {
      if (!(rho > 0 && rho <= 1)) {
        throw new BadInputException("rho is " + rho + "; it must be above 0 and at most 1");
      }
      reliability = rho;
      meanGains = notNegative("gain", gains, dimensions.stations() * dimensions.users());
      return this;
    }

    /** Returns the problem. The builder can go on to make others. */
    public Problem build() {
      return new Problem(this);
    }

    private static double[] checked(Dimensions dimensions, double[] channels) {
      if (channels.length != 2 * dimensions.entries()) {
        throw new BadInputException(
            "the channels hold "
                + channels.length
                + " doubles; "
                + dimensions
                + " need "
                + 2 * dimensions.entries());
      }
      return channels;
    }

    private static double[] notNegative(String name, double[] values, int length) {
      return each(name, values, length, x -> x >= 0 && Double.isFinite(x), "finite and 0 or more");
    }

    private static double[] each(
        String name, double[] values, int length, DoublePredicate valid, String rule) {
      if (values.length != 1 && values.length != length) {
        throw new BadInputException(
            name + " has " + values.length + " values; give 1 or " + length);
      }
      for (int i = 0; i < values.length; i++) {
        if (!valid.test(values[i])) {
          String entry = values.length == 1 ? name : name + "[" + i + "]";
          throw new BadInputException(entry + " is " + values[i] + "; it must be " + rule);
        }
      }
      return values.length == length ? values.clone() : filled(length, values[0]);
    }

    private static double[] filled(int length, double value) {
      double[] values = new double[length];
      Arrays.fill(values, value);
      return values;
    }
  }
}
