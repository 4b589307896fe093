/** The built-in policies, as the simulator finds them. Shared between modules; not for users. */
@NullMarked
package io.github.beamslot.policies.spi;

import org.jspecify.annotations.NullMarked;
