package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Partition;

/**
 * The radio channel as pilots cross it: the one object of the message-passing mode that knows H.
 * Pilots are orthogonal, a symbol per stream, and are received without error.
 */
final class PilotChannel {
  private final Cohort cohort;
  private final Slot slot;
  private final Partition partition;
  private final Dimensions size;
  private final int streams;
  private final double[] adjoint;

  /** Takes a cohort of one seat. */
  PilotChannel(Cohort cohort) {
    this.cohort = cohort;
    slot = cohort.slot(0);
    partition = cohort.downlink.cells.partition();
    size = slot.problem.dimensions();
    streams = slot.problem.streams();
    adjoint = new double[2 * size.txAntennas()];
  }

  /** Returns what a user learns from the stations' pilots: H M for every user's streams. */
  Matrices forward(int user, Matrices[] precoders) {
    Matrices heard =
        new Matrices(size.subchannels(), size.rxAntennas(), partition.members() * streams);
    for (int n = 0; n < size.subchannels(); n++) {
      for (int rx = 0; rx < size.rxAntennas(); rx++) {
        for (int b = 0; b < partition.groups(); b++) {
          slot.channels.adjointColumn(
              slot.roster.station(b), slot.roster.user(user), n, rx, adjoint, 0);
          double[] sent = precoders[b].values;
          for (int column = 0; column < precoders[b].columns(); column++) {
            int stream = partition.member(b, column / streams) * streams + column % streams;
            int to = heard.start(n, stream) + 2 * rx;
            for (int i = 0, from = precoders[b].start(n, column); i < adjoint.length; i += 2) {
              heard.values[to] += adjoint[i] * sent[from + i] + adjoint[i + 1] * sent[from + i + 1];
              heard.values[to + 1] +=
                  adjoint[i] * sent[from + i + 1] - adjoint[i + 1] * sent[from + i];
            }
          }
        }
      }
    }
    return heard;
  }

  /** Returns what a station learns from the users' pilots: H^H W for every user's streams. */
  Matrices backward(int station, Matrices[] receivers) {
    Matrices heard =
        new Matrices(size.subchannels(), size.txAntennas(), partition.members() * streams);
    for (int n = 0; n < size.subchannels(); n++) {
      for (int rx = 0; rx < size.rxAntennas(); rx++) {
        for (int u = 0; u < partition.members(); u++) {
          slot.channels.adjointColumn(
              slot.roster.station(station), slot.roster.user(u), n, rx, adjoint, 0);
          for (int s = 0; s < streams; s++) {
            double re = receivers[u].values[receivers[u].start(n, s) + 2 * rx];
            double im = receivers[u].values[receivers[u].start(n, s) + 2 * rx + 1];
            for (int i = 0, to = heard.start(n, u * streams + s); i < adjoint.length; i += 2) {
              heard.values[to + i] += adjoint[i] * re - adjoint[i + 1] * im;
              heard.values[to + i + 1] += adjoint[i] * im + adjoint[i + 1] * re;
            }
          }
        }
      }
    }
    return heard;
  }

  /** Returns a station's part of an array of all precoders. */
  Matrices columnsOfStation(double[] precoders, int station) {
    Matrices own =
        new Matrices(size.subchannels(), size.txAntennas(), partition.size(station) * streams);
    copy(precoders, station, own, /* gather= */ true);
    return own;
  }

  /** Returns the array of all precoders that the stations' parts make. */
  double[] precoders(Matrices[] parts) {
    double[] precoders = new double[slot.problem.precoderLength()];
    for (int station = 0; station < parts.length; station++) {
      copy(precoders, station, parts[station], /* gather= */ false);
    }
    return precoders;
  }

  private void copy(double[] precoders, int station, Matrices own, boolean gather) {
    for (int n = 0; n < size.subchannels(); n++) {
      for (int column = 0; column < own.columns(); column++) {
        int whole = cohort.precoderIndex(station * size.subchannels() + n, column);
        int part = own.start(n, column);
        for (int tx = 0; tx < size.txAntennas(); tx++, whole += 2 * streams, part += 2) {
          if (gather) {
            System.arraycopy(precoders, whole, own.values, part, 2);
          } else {
            System.arraycopy(own.values, part, precoders, whole, 2);
          }
        }
      }
    }
  }
}
