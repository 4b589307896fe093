package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.LargeScaleTable.PARAMETERS;

import io.github.beamslot.channel.Position;
import io.github.beamslot.channel.spi.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The correlations of step 4: first between users of one site that share a condition and a floor,
 * by their distance, and then between the parameters of each link.
 */
final class LargeScaleField {
  /** Keeps the matrix positive definite even if two users stand on one spot. */
  private static final double NUGGET = 1e-9;

  private static final List<RealMatrix> CROSS_FACTORS =
      Arrays.stream(Condition.values())
          .map(condition -> factor(LargeScaleTable.crossCorrelations(condition)))
          .toList();

  private record Kind(Condition condition, double heightM) {}

  private record Group(Condition condition, List<Integer> users) {}

  private LargeScaleField() {}

  /**
   * Correlates independent unit Gaussians in place.
   *
   * @param conditions by site and user
   * @param gaussians by site, user and parameter
   */
  static void correlate(
      List<Position> users, Condition[][] conditions, double[][][] gaussians, Team team) {
    // Indoor users form the same groups for every site, so those are factorised only once.
    Map<Group, List<double[][]>> sitesByGroup = new LinkedHashMap<>();
    for (int site = 0; site < conditions.length; site++) {
      for (Group group : groups(users, conditions[site])) {
        sitesByGroup.computeIfAbsent(group, key -> new ArrayList<>()).add(gaussians[site]);
      }
    }
    var work = List.copyOf(sitesByGroup.entrySet());
    team.forEach(
        work.size(),
        (worker, i) -> correlateInSpace(users, work.get(i).getKey(), work.get(i).getValue()));
    for (int site = 0; site < conditions.length; site++) {
      for (int user = 0; user < users.size(); user++) {
        gaussians[site][user] = crossFactor(conditions[site][user]).operate(gaussians[site][user]);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The list is built from values().
  private static RealMatrix crossFactor(Condition condition) {
    return CROSS_FACTORS.get(condition.ordinal());
  }

  private static List<Group> groups(List<Position> users, Condition[] conditions) {
    Map<Kind, Group> groups = new LinkedHashMap<>();
    for (int user = 0; user < users.size(); user++) {
      Kind kind = new Kind(conditions[user], users.get(user).heightM());
      groups
          .computeIfAbsent(kind, key -> new Group(key.condition(), new ArrayList<>()))
          .users()
          .add(user);
    }
    return groups.values().stream().filter(group -> group.users().size() > 1).toList();
  }

  private static void correlateInSpace(List<Position> users, Group group, List<double[][]> sites) {
    List<Position> members = group.users().stream().map(users::get).toList();
    int[] distancesM = LargeScaleTable.correlationDistancesM(group.condition());
    for (int distanceM : Arrays.stream(distancesM).distinct().toArray()) {
      RealMatrix factor = factor(correlations(members, distanceM));
      for (int parameter = 0; parameter < PARAMETERS; parameter++) {
        if (distancesM[parameter] == distanceM) {
          for (double[][] site : sites) {
            mix(factor, group.users(), parameter, site);
          }
        }
      }
    }
  }

  private static void mix(RealMatrix factor, List<Integer> users, int parameter, double[][] site) {
    double[] values = new double[users.size()];
    Arrays.setAll(values, member -> site[users.get(member)][parameter]);
    double[] mixed = factor.operate(values);
    for (int member = 0; member < mixed.length; member++) {
      site[users.get(member)][parameter] = mixed[member];
    }
  }

  private static double[][] correlations(List<Position> members, double distanceM) {
    double[][] matrix = new double[members.size()][members.size()];
    for (int a = 0; a < matrix.length; a++) {
      matrix[a][a] = 1 + NUGGET;
      for (int b = 0; b < a; b++) {
        double east = members.get(a).xM() - members.get(b).xM();
        double north = members.get(a).yM() - members.get(b).yM();
        // The floor keeps products clear of subnormal numbers, which are slow.
        matrix[a][b] = Math.exp(Math.max(-60, -Math.sqrt(east * east + north * north) / distanceM));
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  private static RealMatrix factor(double[][] matrix) {
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getL();
  }
}
