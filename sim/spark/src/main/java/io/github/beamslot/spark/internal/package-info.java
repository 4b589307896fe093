/**
 * Computes a run's units on Apache Spark. The driver plans and stores as a local run does, so
 * executors need no shared file system.
 */
@NullMarked
package io.github.beamslot.spark.internal;

import org.jspecify.annotations.NullMarked;
