package io.github.beamslot.sim;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.ChannelModel;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.Transmission;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Models, a solver and a policy, registered as a user would. */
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

  /** Matched beams on the tensor of all links, as a solver from before {@code Links} finds them. */
  public static final class Unaware implements SolverProvider {
    /** For the service loader. */
    public Unaware() {}

    @Override
    public String name() {
      return "unaware";
    }

    @Override
    public Solver create(SolverOptions options) {
      return problem -> {
        int users = problem.dimensions().users();
        Problem own =
            Problem.builder(problem.dimensions(), problem.channels())
                .serving(IntStream.range(0, users).map(problem::serving).toArray())
                .powerWatts(problem.powerWatts(0))
                .noiseWatts(problem.noiseWatts(0))
                .build();
        try (Solver matched = Solvers.create("mrt", options)) {
          return matched.solve(own);
        }
      };
    }
  }

  /** A solver with a state: it favours each user in turn. It also scribbles on its channels. */
  public static final class Alternating implements SolverProvider {
    /** For the service loader. */
    public Alternating() {}

    @Override
    public String name() {
      return "alternating";
    }

    @Override
    public Solver create(SolverOptions options) {
      Solver inner = Solvers.create("newton", options);
      return new Solver() {
        private int calls;

        @Override
        public Solution solve(Problem problem) {
          double[] weights = new double[problem.dimensions().users()];
          Arrays.fill(weights, 1);
          weights[calls++ % weights.length] = 10;
          Solution solution = inner.solve(problem.toBuilder().weights(weights).build());
          Arrays.fill(problem.channels(), 0);
          return solution;
        }

        @Override
        public void close() {
          inner.close();
        }
      };
    }
  }

  /** A policy with a state, a parameter and a random stream. It too scribbles on its channels. */
  public static final class Lottery implements PolicyProvider {
    /** For the service loader. */
    public Lottery() {}

    @Override
    public String name() {
      return "lottery";
    }

    @Override
    public Policy create(PolicyContext context) {
      Solver solver = context.solver("newton");
      double stake = context.parameter("stake", 1);
      double[] weights = new double[context.users().size()];
      return slot -> {
        Problem problem = slot.problem();
        // Would take in whatever other cases had left in the parts of idle users.
        double seen = Arrays.stream(problem.channels()).filter(x -> x != 0).count();
        for (int user = 0; user < weights.length; user++) {
          weights[user] += stake * context.random().nextDouble() + seen % (user + 2);
        }
        Solution solution = solver.solve(problem.toBuilder().weights(weights).build());
        Arrays.fill(problem.channels(), 0);
        return Transmission.of(solution);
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
