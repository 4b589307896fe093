package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/**
 * The strongest eigenvectors of each user's small matrix, in the order and with the phases that
 * bring them nearest to its present streams. Precoders made of them change smoothly from step to
 * step, so that they can be extrapolated.
 */
final class StrongestModes {
  /** Eigenvectors to 1e-9 lose a rate the square of that, and save a sweep of rotations. */
  private static final double SQUARED_TOLERANCE = 1e-18;

  private final Eigensystem eigensystem = new Eigensystem(SQUARED_TOLERANCE);
  private final HostBatch squares;
  private final HostBatch columns;
  private int rows;
  private int streams;
  private double[] values = {};
  private double[] vectors = {};

  /** The inner product of each eigenvector with each stream, and its squared modulus. */
  private double[] overlaps = {};

  private double[] nearness = {};

  StrongestModes(Kernels kernels) {
    squares = new HostBatch(kernels);
    columns = new HostBatch(kernels);
  }

  /** Sets out to as many eigenvectors of each matrix as there are present streams. */
  void find(Batch matrices, Batch present, Batch out) {
    rows = present.rows();
    streams = present.columns();
    values = Scalars.withRoom(values, present.count() * streams);
    vectors = Scalars.withRoom(vectors, 2 * rows * streams);
    overlaps = Scalars.withRoom(overlaps, 2 * streams * streams);
    nearness = Scalars.withRoom(nearness, streams * streams);
    squares.download(matrices);
    columns.download(present);
    for (int matrix = 0; matrix < present.count(); matrix++) {
      eigensystem.decompose(rows, squares.values(), squares.start(matrix, 0));
      for (int rank = 0; rank < streams; rank++) {
        eigensystem.vector(rank, 1, vectors, 2 * rows * rank);
        for (int stream = 0; stream < streams; stream++) {
          correlate(rank, stream, columns.start(matrix, stream));
        }
      }
      for (int paired = 0; paired < streams; paired++) {
        pairTheNearest(matrix);
      }
    }
    columns.upload(out);
  }

  /** Returns the eigenvalue of a stream, numbered matrix x streams + stream. */
  double value(int stream) {
    return values[stream];
  }

  private void correlate(int rank, int stream, int start) {
    double[] present = columns.values();
    double re = 0;
    double im = 0;
    for (int i = 0, v = 2 * rows * rank; i < 2 * rows; i += 2, v += 2) {
      re += vectors[v] * present[start + i] + vectors[v + 1] * present[start + i + 1];
      im += vectors[v] * present[start + i + 1] - vectors[v + 1] * present[start + i];
    }
    int pair = rank * streams + stream;
    overlaps[2 * pair] = re;
    overlaps[2 * pair + 1] = im;
    double squared = re * re + im * im;
    nearness[pair] = squared >= Double.MIN_NORMAL ? squared : 0;
  }

  /** Overwrites a stream by an eigenvector, and strikes both off. */
  private void pairTheNearest(int matrix) {
    int pair = 0;
    for (int other = 1; other < streams * streams; other++) {
      pair = nearness[other] > nearness[pair] ? other : pair;
    }
    int rank = pair / streams;
    int stream = pair - rank * streams;
    double modulus = Math.sqrt(nearness[pair]);
    double re = modulus > 0 ? overlaps[2 * pair] / modulus : 1;
    double im = modulus > 0 ? overlaps[2 * pair + 1] / modulus : 0;
    double[] out = columns.values();
    for (int i = columns.start(matrix, stream), v = 2 * rows * rank, end = v + 2 * rows;
        v < end;
        i += 2, v += 2) {
      out[i] = re * vectors[v] - im * vectors[v + 1];
      out[i + 1] = re * vectors[v + 1] + im * vectors[v];
    }
    values[matrix * streams + stream] = eigensystem.value(rank);
    Arrays.fill(nearness, rank * streams, (rank + 1) * streams, -1);
    for (int other = stream; other < streams * streams; other += streams) {
      nearness[other] = -1;
    }
  }
}
