package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.Memory;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.Closeable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * HDF5 files: MATLAB's v7.3, whose axes are stored reversed, and plain ones such as h5py writes.
 * jHDF reads the structure and unpacks chunks. Links are not followed.
 */
final class Hdf5 implements Closeable {
  private static final int DEEPEST_GROUP = 8;
  private static final int MOST_CHUNK_BYTES = 1 << 30;

  private final HdfFile hdf;
  private final Bytes file;
  private final boolean matlab;
  private final Scratch scratch;

  Hdf5(Path path, Bytes file, boolean matlab, Scratch scratch) {
    this.file = file;
    this.matlab = matlab;
    this.scratch = scratch;
    hdf = guarded(() -> new HdfFile(path));
  }

  List<Variable> variables() {
    return guarded(() -> list(hdf, "", 0));
  }

  @Override
  public void close() {
    hdf.close();
  }

  private List<Variable> list(Group group, String prefix, int depth) {
    List<Variable> variables = new ArrayList<>();
    for (Node node : group) {
      String name = prefix + node.getName();
      if (node.isLink() || (matlab && name.startsWith("#"))) {
        continue;
      }
      if (!matlab && node instanceof Group inner && depth < DEEPEST_GROUP) {
        variables.addAll(list(inner, name + "/", depth + 1));
      } else {
        variables.add(variable(name, node));
      }
    }
    return variables;
  }

  private Variable variable(String name, Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    String matlabClass = attribute == null ? "" : String.valueOf(attribute.getData());
    if (!(node instanceof Dataset dataset)) {
      String type = node.getAttribute("MATLAB_sparse") == null ? "struct" : "sparse";
      return Variable.other(name, new int[0], type, Mat5.REMEDY);
    } else if (node.getAttribute("MATLAB_empty") != null) {
      return Variable.other(name, new int[2], "blank", Mat5.REMEDY);
    }
    int[] shape = turned(Shapes.checked(dataset.getDimensionsAsLong()));
    if (matlabClass.equals("cell")) {
      return Variable.cells(name, shape, () -> guarded(() -> cells(dataset, shape)));
    } else if (matlabClass.equals("char")) {
      return Variable.other(name, shape, "text", Mat5.REMEDY);
    }
    List<Part> parts = parts(dataset.getDataType());
    if (parts.isEmpty() || node.getAttribute("MATLAB_object_decode") != null) {
      return Variable.other(name, shape, "object", Mat5.REMEDY);
    }
    NumberType type = matlabClass.equals("logical") ? NumberType.BOOL : parts.get(0).type;
    return Variable.numeric(
        name,
        shape,
        type.describe(parts.size() == 2),
        () -> guarded(() -> open(dataset, shape, parts)));
  }

  /** A cell array holds the addresses of datasets in one hidden group. */
  private List<Variable> cells(Dataset dataset, int[] shape) {
    int count = CellArray.count(shape);
    Map<Long, Node> byAddress = new HashMap<>();
    for (Node node : (Group) hdf.getChild("#refs#")) {
      if (!node.isLink()) {
        byAddress.put(node.getAddress(), node);
      }
    }
    long[] addresses = (long[]) dataset.getDataFlat();
    List<Variable> cells = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Node node = byAddress.get(addresses[i]);
      if (node == null) {
        throw new BadInputException("it is damaged: cell " + (i + 1) + " is missing");
      }
      cells.add(variable("", node));
    }
    return cells;
  }

  private NumericArray open(Dataset dataset, int[] shape, List<Part> parts) {
    long size = Math.multiplyExact(Shapes.entries(shape), dataset.getDataType().getSize());
    if (dataset instanceof ChunkedDataset chunked) {
      Scratch.requirePossible(size, Math.min(file.size(), chunked.getStorageInBytes()));
      int[] chunk = turned(chunked.getChunkDimensions());
      double chunkBytes =
          Arrays.stream(chunk).asDoubleStream().reduce(2 * Double.BYTES, (a, b) -> a * b);
      if (chunkBytes > MOST_CHUNK_BYTES) {
        throw new BadInputException(
            "its chunks unpack to " + Memory.describe(chunkBytes) + " each; the limit is 1 GB");
      }
      Memory.require("unpacking one of its chunks", 3 * chunkBytes);
      DenseArray whole = DenseArray.blank(shape, order(shape), parts.size(), scratch);
      whole.fill((tile, into) -> readChunks(chunked, chunk, parts, tile, into), chunk);
      return whole;
    } else if (dataset instanceof ContiguousDataset contiguous) {
      long address = contiguous.getDataAddress();
      if (address < 0) {
        throw new BadInputException("its data were never written");
      }
      return dense(dataset, shape, parts, file.slice(hdf.getUserBlockSize() + address, size));
    }
    ByteBuffer compact = ((CompactDataset) dataset).getDataBuffer().slice();
    return dense(dataset, shape, parts, new Bytes.InMemory(compact));
  }

  /** Reads a tile whose corner is that of a chunk. */
  private void readChunks(
      ChunkedDataset dataset, int[] chunk, List<Part> parts, Slice tile, double[] into) {
    int[] corner = tile.start.clone();
    do {
      int[] count = new int[chunk.length];
      Arrays.setAll(count, i -> Math.min(chunk[i], tile.start[i] + tile.count[i] - corner[i]));
      Bytes bytes =
          new Bytes.InMemory(ByteBuffer.wrap(dataset.getDecompressedChunk(turned(corner))));
      Slice slice = new Slice(new int[chunk.length], count, tile.strides, tile.place(corner));
      dense(dataset, chunk, parts, bytes).read(slice, into);
    } while (Shapes.advance(corner, tile.start, tile.count, chunk));
  }

  private DenseArray dense(Dataset dataset, int[] shape, List<Part> parts, Bytes bytes) {
    int spacing = dataset.getDataType().getSize();
    bytes.require(0, Shapes.entries(shape) * spacing);
    List<Plane> planes = new ArrayList<>();
    for (Part part : parts) {
      if (part.offset < 0 || part.offset > spacing - part.type.bytes) {
        throw new BadInputException("it is damaged: a number lies outside its entry");
      }
      planes.add(new Plane(bytes, part.offset, part.type, part.stored.getByteOrder(), spacing));
    }
    return new DenseArray(shape, order(shape), planes, scratch);
  }

  private int[] order(int[] shape) {
    return Shapes.order(shape.length, matlab);
  }

  /** Turns HDF5's order of axes into the user's, and back. */
  private int[] turned(int[] values) {
    int last = values.length - 1;
    return IntStream.rangeClosed(0, last).map(i -> values[matlab ? last - i : i]).toArray();
  }

  /** Returns a type's real part and any imaginary part; nothing if it is not a number. */
  private static List<Part> parts(DataType type) {
    if (!(type instanceof CompoundDataType compound)) {
      return part(type, 0).stream().toList();
    }
    Optional<Part> real = member(compound, List.of("real", "r", "re"));
    Optional<Part> imaginary = member(compound, List.of("imag", "i", "im"));
    return real.isPresent() && imaginary.isPresent()
        ? List.of(real.get(), imaginary.get())
        : List.of();
  }

  private static Optional<Part> member(CompoundDataType compound, List<String> names) {
    for (CompoundDataMember member : compound.getMembers()) {
      if (names.contains(member.getName().toLowerCase(Locale.ROOT))) {
        return part(member.getDataType(), member.getOffset());
      }
    }
    return Optional.empty();
  }

  private static Optional<Part> part(DataType type, int offset) {
    char kind =
        type instanceof FixedPoint integer
            ? (integer.isSigned() ? 'i' : 'u')
            : type instanceof FloatingPoint ? 'f' : '?';
    return NumberType.of(kind, type.getSize())
        .map(number -> new Part(number, (OrderedDataType) type, offset));
  }

  /** jHDF trusts the file, so damage shows as any unchecked failure, or as a huge allocation. */
  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException | UncheckedIOException explained) {
      throw explained;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw ArrayFile.damaged(e);
    }
  }

  private record Part(NumberType type, OrderedDataType stored, int offset) {}
}
