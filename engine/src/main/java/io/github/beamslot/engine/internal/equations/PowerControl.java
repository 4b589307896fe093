package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * Weighted MMSE for single antennas on one sub-channel. The precoders (20) then keep their phases,
 * so only real amplitudes change, and each multiplier has a closed form.
 *
 * <p>Every quantity is a row with an entry per seat. The loops over a row are kept short and
 * simple, so that the JIT turns them into vector instructions.
 */
public final class PowerControl {
  /**
   * Beyond so many links the matrices fill the lanes themselves, and few problems share a cohort.
   */
  private static final int MOST_LINKS = 4096;

  private final Downlink downlink;
  private final Cells cells;

  /** |h|^2 by group and member; 0 for a member's own station. */
  private final Carried.Rows crossGains;

  private final Carried.Rows ownGains;
  private final Carried.Rows weights;
  private final Carried.Rows budgetsWatts;
  private final Carried.Rows amplitudes;

  /** The real and imaginary part of each precoder over its amplitude. */
  private final Carried.Rows phases;

  /** The real and imaginary part of H^H for each member's own link. */
  private final Carried.Rows ownChannels;

  private final Carried.Rows signals;

  /** J: noise and interference. */
  private final Carried.Rows interference;

  private final Carried.Rows perMember = new Carried.Rows();
  private final Carried.Rows perGroup = new Carried.Rows();
  private final Carried.Rows spare = new Carried.Rows();

  /** Makes empty rows. */
  public PowerControl(Downlink downlink) {
    this.downlink = downlink;
    cells = downlink.cells;
    crossGains = downlink.carried.rows(this::suits);
    ownGains = downlink.carried.rows(this::suits);
    weights = downlink.carried.rows(this::suits);
    budgetsWatts = downlink.carried.rows(this::suits);
    amplitudes = downlink.carried.rows(this::suits);
    phases = downlink.carried.rows(this::suits);
    ownChannels = downlink.carried.rows(this::suits);
    signals = downlink.carried.rows(this::suits);
    interference = downlink.carried.rows(this::suits);
  }

  /** Returns whether the loaded problems are of this kind. */
  public boolean suits() {
    Partition partition = cells.partition();
    return !cells.robust()
        && !cells.sparse()
        && cells.subchannels() == 1
        && cells.channels.rows() == 1
        && cells.channels.columns() == partition.members()
        && (long) partition.groups() * partition.members() <= MOST_LINKS;
  }

  /** Takes the channels and the precoders from the back end, and each user's weight. */
  public void begin(double[] beta) {
    Partition partition = cells.partition();
    int seats = cells.seats();
    int members = partition.members();
    double[][] gains = crossGains.resize(partition.groups() * members, seats);
    double[][] own = ownGains.resize(members, seats);
    double[][] amplitude = amplitudes.resize(members, seats);
    double[][] phase = phases.resize(2 * members, seats);
    double[][] channel = ownChannels.resize(2 * members, seats);
    weights.fill(beta, members, seats);
    budgetsWatts.fill(cells.powerWatts(), partition.groups(), seats);
    downlink.kernels.download(
        cells.channels,
        (matrix, member, entry, at) -> {
          int group = matrix / seats;
          int seat = matrix - group * seats;
          boolean isOwn = partition.owner(member) == group;
          gains[group * members + member][seat] = isOwn ? 0 : squaredModulus(entry, at);
          if (isOwn) {
            own[member][seat] = squaredModulus(entry, at);
            channel[2 * member][seat] = entry[at];
            channel[2 * member + 1][seat] = entry[at + 1];
          }
        });
    downlink.kernels.download(
        downlink.precoders.beams,
        (matrix, place, entry, at) -> {
          int member = partition.member(matrix / seats, place);
          if (member != Partition.NONE) {
            double modulus = Math.sqrt(squaredModulus(entry, at));
            amplitude[member][matrix % seats] = modulus;
            phase[2 * member][matrix % seats] = modulus > 0 ? entry[at] / modulus : 0;
            phase[2 * member + 1][matrix % seats] = modulus > 0 ? entry[at + 1] / modulus : 0;
          }
        });
    transmit();
    updateReceivers();
  }

  private static double squaredModulus(double[] entry, int at) {
    return entry[at] * entry[at] + entry[at + 1] * entry[at + 1];
  }

  /** Runs (20) with theta = beta E^-1 at the receivers (10), and the transmission that follows. */
  public void iterate() {
    Partition partition = cells.partition();
    int seats = cells.seats();
    int members = partition.members();
    double[][] prices = perMember.resize(members, seats);
    double[] q = spare.resize(2, seats)[0];
    double[] squares = spare.row(1);
    for (int member = 0; member < members; member++) {
      // W theta W^H, and H^H W theta in place of the amplitude.
      divide(weights.row(member), interference.row(member), q, seats);
      price(q, signals.row(member), interference.row(member), prices[member], seats);
      multiply(q, ownGains.row(member), q, seats);
      multiply(q, amplitudes.row(member), amplitudes.row(member), seats);
    }
    for (int group = 0; group < partition.groups(); group++) {
      Arrays.fill(q, 0, seats, Kernels.SMALLEST_PIVOT);
      Arrays.fill(squares, 0, seats, 0);
      addGainsTimes(prices, members, group * members, 1, q);
      for (int place = 0; place < partition.size(group); place++) {
        int member = partition.member(group, place);
        addProduct(ownGains.row(member), prices[member], q, seats);
        addProduct(amplitudes.row(member), amplitudes.row(member), squares, seats);
      }
      invertWithinBudget(q, squares, budgetsWatts.row(group), seats);
      for (int place = 0; place < partition.size(group); place++) {
        double[] amplitude = amplitudes.row(partition.member(group, place));
        multiply(q, amplitude, amplitude, seats);
      }
    }
    transmit();
  }

  /** A user's own power is left out of its interference, not subtracted: it may be far larger. */
  private void transmit() {
    Partition partition = cells.partition();
    int seats = cells.seats();
    int members = partition.members();
    double[][] powers = perMember.resize(members, seats);
    double[][] totals = perGroup.resize(partition.groups(), seats);
    signals.resize(members, seats);
    interference.resize(members, seats);
    for (int member = 0; member < members; member++) {
      multiply(amplitudes.row(member), amplitudes.row(member), powers[member], seats);
      multiply(ownGains.row(member), powers[member], signals.row(member), seats);
      Arrays.fill(interference.row(member), 0, seats, 1);
    }
    for (int group = 0; group < partition.groups(); group++) {
      int last = partition.size(group) - 1;
      if (last > 0) {
        interfereInTurn(group, last, -1, totals[group]);
      }
      interfereInTurn(group, 0, 1, totals[group]);
    }
    for (int member = 0; member < members; member++) {
      addGainsTimes(totals, partition.groups(), member, members, interference.row(member));
    }
  }

  /** Goes through a cell from one end. Each user hears those before it, whose powers add up. */
  private void interfereInTurn(int group, int firstPlace, int step, double[] sum) {
    Partition partition = cells.partition();
    int seats = cells.seats();
    System.arraycopy(perMember.row(partition.member(group, firstPlace)), 0, sum, 0, seats);
    for (int i = 1; i < partition.size(group); i++) {
      int member = partition.member(group, firstPlace + i * step);
      addProduct(ownGains.row(member), sum, interference.row(member), seats);
      addProduct(amplitudes.row(member), amplitudes.row(member), sum, seats);
    }
  }

  /** Adds each of so many rows times the gains of a link, from the first link on in steps. */
  private void addGainsTimes(double[][] rows, int count, int firstLink, int step, double[] out) {
    int i = 0;
    for (int link = firstLink; i + 1 < count; i += 2, link += 2 * step) {
      addProducts(
          crossGains.row(link),
          rows[i],
          crossGains.row(link + step),
          rows[i + 1],
          out,
          cells.seats());
    }
    if (i < count) {
      addProduct(crossGains.row(firstLink + i * step), rows[i], out, cells.seats());
    }
  }

  /** Gives each user's rate (3), in bit/s/Hz. */
  public void rates(double[] out) {
    int seats = cells.seats();
    double[] sinr = spare.resize(2, seats)[0];
    for (int member = 0; member < cells.partition().members(); member++) {
      divide(signals.row(member), interference.row(member), sinr, seats);
      for (int seat = 0; seat < seats; seat++) {
        out[member * seats + seat] = Math.log(1 + sinr[seat]) * (1 / Scalars.LN2);
      }
    }
  }

  /** Gives the precoders back to the back end, with their receivers. */
  public void finish() {
    Partition partition = cells.partition();
    int seats = cells.seats();
    downlink.kernels.upload(
        cells.stations(),
        1,
        partition.places(),
        (matrix, place, entry, at) -> {
          int member = partition.member(matrix / seats, place);
          int seat = matrix % seats;
          for (int part = 0; part < 2; part++) {
            entry[at + part] =
                member == Partition.NONE
                    ? 0
                    : amplitudes.row(member)[seat] * phases.row(2 * member + part)[seat];
          }
        },
        downlink.precoders.beams);
    updateReceivers();
  }

  private void updateReceivers() {
    int seats = cells.seats();
    Receivers receivers = downlink.receivers;
    downlink.kernels.upload(
        cells.users(),
        1,
        1,
        (user, column, entry, at) -> {
          int member = user / seats;
          int seat = user - member * seats;
          double re = amplitudes.row(member)[seat] * phases.row(2 * member)[seat];
          double im = amplitudes.row(member)[seat] * phases.row(2 * member + 1)[seat];
          double channelRe = ownChannels.row(2 * member)[seat];
          double channelIm = -ownChannels.row(2 * member + 1)[seat];
          entry[at] = channelRe * re - channelIm * im;
          entry[at + 1] = channelRe * im + channelIm * re;
        },
        receivers.signal);
    downlink.kernels.upload(
        cells.users(),
        1,
        1,
        (user, column, entry, at) -> {
          entry[at] = interference.row(user / seats)[user % seats];
          entry[at + 1] = 0;
        },
        receivers.interference);
    receivers.update();
  }

  private static void price(
      double[] scale, double[] signal, double[] rest, double[] out, int seats) {
    for (int s = 0; s < seats; s++) {
      out[s] = scale[s] * signal[s] / (rest[s] + signal[s]);
    }
  }

  /** Replaces Q by 1 / (Q + nu), given the squares of what that multiplies, which are used up. */
  private static void invertWithinBudget(double[] q, double[] squares, double[] budget, int seats) {
    for (int s = 0; s < seats; s++) {
      squares[s] = Math.sqrt(squares[s] / budget[s]);
    }
    for (int s = 0; s < seats; s++) {
      q[s] = 1 / Math.max(q[s], squares[s]);
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int seats) {
    for (int s = 0; s < seats; s++) {
      out[s] = a[s] * b[s];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int seats) {
    for (int s = 0; s < seats; s++) {
      out[s] = a[s] / b[s];
    }
  }

  private static void addProduct(double[] a, double[] b, double[] out, int seats) {
    for (int s = 0; s < seats; s++) {
      out[s] += a[s] * b[s];
    }
  }

  private static void addProducts(
      double[] a, double[] b, double[] c, double[] d, double[] out, int seats) {
    for (int s = 0; s < seats; s++) {
      out[s] += a[s] * b[s] + c[s] * d[s];
    }
  }
}
