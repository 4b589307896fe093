package io.github.beamslot.sim;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.engine.Dimensions;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/** A channel and a traffic model, registered as a user would, whose results are known by hand. */
public final class Plugins {
  private Plugins() {}

  /** Every entry is the real number that gives one antenna {@code parameters.rate} bit/s/Hz. */
  public static final class SteadyChannel implements ChannelProvider {
    static final AtomicInteger FILLS = new AtomicInteger();

    /** 35 dBm over -174 dBm/Hz in 180 kHz with a noise figure of 9 dB. */
    private static final double POWER_OVER_NOISE = Math.pow(10, (35 + 174 - 9) / 10.0) / 180e3;

    /** For the service loader. */
    public SteadyChannel() {}

    @Override
    public String name() {
      return "steady";
    }

    @Override
    public ChannelModel create(Dimensions sizes, Map<String, Double> numbers) {
      double gain = (Math.pow(2, numbers.get("channel.parameters.rate")) - 1) / POWER_OVER_NOISE;
      return (seed, drop) ->
          new ChannelDrop() {
            @Override
            public Dimensions dimensions() {
              return sizes;
            }

            @Override
            public int serving(int user) {
              return 0;
            }

            @Override
            public double gain(int station, int user) {
              return gain;
            }

            @Override
            public void fill(int slot, int user, double[] channels) {
              FILLS.incrementAndGet();
              for (int i = sizes.index(0, user, 0, 0, 0);
                  i < sizes.index(0, user + 1, 0, 0, 0);
                  i += 2) {
                channels[i] = Math.sqrt(gain);
              }
            }
          };
    }
  }

  /** One packet every {@code parameters.period} slots. */
  public static final class PeriodicTraffic implements TrafficModel {
    /** For the service loader. */
    public PeriodicTraffic() {}

    @Override
    public String name() {
      return "metronome";
    }

    @Override
    public Source start(Context context) {
      double period = context.parameters().get("period");
      return new Source() {
        @Override
        public void arrive(int slot, DoubleConsumer packetBits) {
          if (slot % period == 0) {
            packetBits.accept(context.packetBits());
          }
        }

        @Override
        public double arrivalsPerSlot() {
          return 1 / period;
        }

        @Override
        public double meanPacketBits() {
          return context.packetBits();
        }
      };
    }
  }
}
