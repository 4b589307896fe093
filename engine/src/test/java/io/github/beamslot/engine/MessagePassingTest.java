package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.Message.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MessagePassingTest {
  @Test
  void givesTheBatchedIterates() {
    List<Problem> problems =
        new ArrayList<>(List.of(TestProblems.ordinary(1, new Dimensions(4, 16, 4, 2, 8))));
    for (String name :
        List.of(
            "odd sizes",
            "many antennas",
            "unequal and empty cells",
            "some queues empty",
            "zero channel")) {
      problems.add(TestProblems.awkward(1).get(name));
    }
    try (Solver passing = Solvers.create("decentralized", exactly(10).withMessagePassing(true))) {
      for (Problem problem : problems) {
        Solution batched = solve("decentralized", problem, exactly(10));
        Solution passed = passing.solve(problem);
        assertThat(passed.precoders()).containsExactly(batched.precoders(), within(1e-8));
        assertThat(passed.objective()).containsExactly(batched.objective(), within(1e-8));
      }
    }
  }

  @Test
  void traceAddsUpToTheSolutionsCounts() {
    List<Message> trace = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void sent(Message message) {
            trace.add(message);
          }
        };
    Problem problem = TestProblems.ordinary(2, new Dimensions(3, 5, 4, 2, 4));
    Solution solution =
        solve(
            "decentralized",
            problem,
            exactly(2).withInnerIterations(3).withMessagePassing(true).withObserver(observer));
    assertThat(solution.pilots())
        .isEqualTo(2 * 6 * 10)
        .isEqualTo(total(trace, Set.of(Kind.FORWARD_PILOTS, Kind.BACKWARD_PILOTS)));
    assertThat(solution.backhaulValues())
        .isEqualTo(6 * 5 * 4 * 4 * 2)
        .isEqualTo(total(trace, Set.of(Kind.BACKHAUL)));
    assertThat(
            trace.stream().filter(message -> message.update() == 1).map(Message::kind).distinct())
        .containsExactly(
            Kind.BACKWARD_PILOTS, Kind.BACKWARD_WEIGHTS, Kind.BACKHAUL, Kind.FORWARD_PILOTS);
  }

  private static long total(List<Message> trace, Set<Kind> kinds) {
    return trace.stream()
        .filter(message -> message.update() > 0 && kinds.contains(message.kind()))
        .mapToLong(Message::size)
        .sum();
  }
}
