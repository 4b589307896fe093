package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import org.jspecify.annotations.Nullable;

/** Gives each user the Gram matrix of its own block of its station's matrix. */
public final class OwnGrams {
  private final Kernels kernels;
  private final Batch byPlace;
  private final Batch unused;
  private @Nullable Partition partition;

  /** One group whose members are the places, and whose layers are all the stations' matrices. */
  private Partition places = new Partition(1, 1, new int[1]);

  private int[] from = {};
  private int[] to = {};

  /** Makes empty batches. */
  public OwnGrams(Kernels kernels) {
    this.kernels = kernels;
    byPlace = kernels.batch();
    unused = kernels.batch();
  }

  /** Sets out[u, n] = X^H X, where X is u's block of {@code blocks[owner(u), n]}. */
  public void form(Partition users, Batch blocks, Batch out) {
    if (users != partition) {
      arrange(users);
    }
    kernels.splitProduct(places, blocks, blocks, byPlace, unused);
    kernels.copy(byPlace, from, to, to.length, to.length, out);
  }

  private void arrange(Partition users) {
    int layers = users.layers();
    partition = users;
    places = new Partition(1, users.groups() * layers, new int[users.places()]);
    from = new int[users.members() * layers];
    to = new int[from.length];
    for (int matrix = 0; matrix < from.length; matrix++) {
      int member = matrix / layers;
      from[matrix] =
          (users.place(member) * users.groups() + users.owner(member)) * layers + matrix % layers;
      to[matrix] = matrix;
    }
  }
}
