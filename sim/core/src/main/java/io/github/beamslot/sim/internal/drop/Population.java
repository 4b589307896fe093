package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** A drop's users as one case sees them: each one's class and weight, and the link budget. */
public final class Population {
  private static final double THERMAL_NOISE_DBM_PER_HZ = -174;
  private static final int UNDEALT = -1;

  private final List<UserClass> classes;
  private final int[] classOf;
  private final Problem problem;

  /** Deals classes and weights at random within each cell. */
  public Population(Settings settings, ChannelSource network, SlotChannels channels) {
    int users = network.dimensions().users();
    int[] serving = IntStream.range(0, users).map(channels.channel()::serving).toArray();
    classes = UserClass.of(settings);
    classOf = listedClasses(classes, users);
    double[] weights = new double[users];
    for (int station = 0; station < network.dimensions().stations(); station++) {
      int cell = station;
      int[] own = IntStream.range(0, users).filter(user -> serving[user] == cell).toArray();
      dealWeights(
          own.clone(),
          settings.numbers("network.weights"),
          weights,
          channels.random("weights", cell));
      dealClasses(own, channels.random("classes", cell));
    }
    for (int user = 0; user < users; user++) {
      Settings own = classes.get(classOf[user]).settings();
      weights[user] = own.has("weight") ? own.number("weight") : weights[user];
    }
    double noiseDbm =
        THERMAL_NOISE_DBM_PER_HZ
            + 10 * StrictMath.log10(1e3 * settings.number("network.subchannel_khz"))
            + settings.number("network.noise_figure_db");
    Problem.Builder builder =
        channels
            .truth()
            .tensor()
            .newProblem()
            .serving(serving)
            .weights(weights)
            .powerWatts(watts(settings.number("network.power_dbm")))
            .noiseWatts(watts(noiseDbm));
    if (settings.has("network.streams")) {
      builder.streams(settings.whole("network.streams"));
    }
    network.override(builder);
    problem = builder.build();
  }

  /** Returns the problem on the true channels' tensor, with no floors or caps. */
  public Problem problem() {
    return problem;
  }

  /** Returns the class of each user whom a class lists by number, or refuses the lists. */
  public static int[] listedClasses(List<UserClass> classes, int users) {
    int[] classOf = new int[users];
    Arrays.fill(classOf, UNDEALT);
    for (int index = 0; index < classes.size(); index++) {
      Settings own = classes.get(index).settings();
      for (double number : own.has("users") ? own.numbers("users") : new double[0]) {
        int user = (int) number;
        if (user >= users) {
          throw own.refuse("users", "the network's users are 0 to " + (users - 1));
        }
        if (classOf[user] != UNDEALT) {
          throw own.refuse(
              "users",
              "user " + user + " is already in class " + classes.get(classOf[user]).name());
        }
        classOf[user] = index;
      }
    }
    return classOf;
  }

  List<UserClass> classes() {
    return classes;
  }

  int classOf(int user) {
    return classOf[user];
  }

  private static void dealWeights(
      int[] cell, double[] list, double[] weights, UniformRandomProvider random) {
    ArraySampler.shuffle(random, cell);
    ArraySampler.shuffle(random, list);
    for (int place = 0; place < cell.length; place++) {
      weights[cell[place]] = list[place % list.length];
    }
  }

  /** Systematic sampling: each class is within one user of its share, and right on average. */
  private void dealClasses(int[] cell, UniformRandomProvider random) {
    int[] free = Arrays.stream(cell).filter(user -> classOf[user] == UNDEALT).toArray();
    ArraySampler.shuffle(random, free);
    double offset = random.nextDouble();
    for (int place = 0; place < free.length; place++) {
      double point = (place + offset) / free.length;
      for (int index = 0; index < classes.size() && point >= 0; index++) {
        if (classes.get(index).share() > 0) {
          classOf[free[place]] = index;
          point -= classes.get(index).share();
        }
      }
    }
  }

  private static double watts(double dbm) {
    return StrictMath.pow(10, (dbm - 30) / 10);
  }
}
