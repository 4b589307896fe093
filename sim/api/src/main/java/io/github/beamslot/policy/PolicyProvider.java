package io.github.beamslot.policy;

/**
 * A named kind of policy. To add one to {@code simulate}, list the class in {@code
 * META-INF/services/io.github.beamslot.policy.PolicyProvider}, or pass an instance to the scenario.
 */
public interface PolicyProvider {
  /** Returns the name that a scenario's {@code algorithms} gives. */
  String name();

  /** Makes the policy for one drop of one case. It is called from many threads. */
  Policy create(PolicyContext context);

  /**
   * Returns a text that changes whenever the policy's decisions do, such as a number or a hash of
   * its source. Stored results of another revision are not taken for this one's.
   */
  default String revision() {
    return "1";
  }

  /** Returns whether the policy refuses users with full buffers. */
  default boolean needsQueues() {
    return false;
  }
}
