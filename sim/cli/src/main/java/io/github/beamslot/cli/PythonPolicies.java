package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The policies of one run that are written in Python. */
public final class PythonPolicies {
  /** Python's side. It keeps an exception to raise it later as itself, and returns null. */
  public interface Host {
    /**
     * Loads a policy, and returns its revision; an empty one if the name is not Python's.
     *
     * @param scenario the preset or file that gave the name; empty if an override did
     */
    @Nullable String load(String name, String scenario);

    /** Decides a slot by the numbered instance of a policy, which it makes on first need. */
    @Nullable Transmission decide(String name, int instance, int index, PythonSlot slot);

    /** Lets go of an instance. */
    void release(int instance);
  }

  /** Ends a run at once. An exception would count as the failure of one drop, and be retried. */
  private static final class Stopped extends Error {
    private static final long serialVersionUID = 1;
  }

  private record Provider(String name, String revision, Function<PolicyContext, Policy> maker)
      implements PolicyProvider {
    @Override
    public Policy create(PolicyContext context) {
      return maker.apply(context);
    }
  }

  private final Host host;
  private final AtomicInteger instances = new AtomicInteger();
  private final ReadWriteLock calls = new ReentrantReadWriteLock();
  private volatile boolean closed;

  /** Takes Python's side. */
  public PythonPolicies(Host host) {
    this.host = host;
  }

  /** Stands in for the policies in Python files, for callers that must not run their code. */
  static List<PolicyProvider> unloaded(List<String> names) {
    return names.stream()
        .filter(PythonPolicies::isInFile)
        .<PolicyProvider>map(
            name ->
                new Provider(
                    name,
                    "unloaded",
                    context -> {
                      throw needsPython(name);
                    }))
        .toList();
  }

  /** Refuses policies in Python files, for a command that Python did not start. */
  static List<PolicyProvider> refuse(List<String> names) {
    for (String name : names) {
      if (isInFile(name)) {
        throw needsPython(name);
      }
    }
    return List.of();
  }

  /** Makes no further call into Python, and waits for at most so long for those under way. */
  public void close(long millis) throws InterruptedException {
    closed = true;
    if (calls.writeLock().tryLock(millis, TimeUnit.MILLISECONDS)) {
      calls.writeLock().unlock();
    }
  }

  List<PolicyProvider> find(List<String> names, String scenario, List<String> overrides) {
    boolean overridden = overrides.stream().anyMatch(text -> text.matches("(?s)\\s*algorithms.*"));
    List<PolicyProvider> found = new ArrayList<>();
    for (String name : names) {
      String revision = call(() -> host.load(name, overridden ? "" : scenario));
      if (!revision.isEmpty()) {
        found.add(new Provider(name, revision, context -> create(name, context)));
      }
    }
    return found;
  }

  private Policy create(String name, PolicyContext context) {
    int instance = instances.getAndIncrement();
    PythonSlot.Drop drop = new PythonSlot.Drop(context);
    return new Policy() {
      @Override
      public Transmission decide(SlotView slot) {
        return call(() -> host.decide(name, instance, slot.index(), new PythonSlot(slot, drop)));
      }

      @Override
      public void close() {
        whileOpen(
            () -> {
              host.release(instance);
              return instance;
            });
      }
    };
  }

  private <T> T call(Supplier<@Nullable T> python) {
    T result = whileOpen(python);
    if (result == null) {
      closed = true;
      throw new Stopped();
    }
    return result;
  }

  private <T> @Nullable T whileOpen(Supplier<@Nullable T> python) {
    calls.readLock().lock();
    try {
      return closed ? null : python.get();
    } finally {
      calls.readLock().unlock();
    }
  }

  private static boolean isInFile(String name) {
    return name.contains(".py:");
  }

  private static BadInputException needsPython(String name) {
    return new BadInputException(
        name
            + " is a policy in Python; simulate it with the beamslot command that pip installs"
            + " (see docs/python.md)");
  }
}
