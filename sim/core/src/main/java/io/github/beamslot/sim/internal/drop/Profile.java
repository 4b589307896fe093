package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.policy.UserProfile;

/** A user's part of the scenario in one drop. */
record Profile(
    int station,
    String className,
    double weight,
    boolean hasFullBuffer,
    int deadlineSlots,
    double targetOutage,
    double arrivalsPerSlot,
    double meanPacketBits,
    double floorBits)
    implements UserProfile {}
