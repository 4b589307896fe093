package io.github.beamslot.files.internal.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.engine.BadInputException;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The variables of an HDF5 file: MATLAB's v7.3, or a plain one such as h5py writes. jHDF reads the
 * superblock and the groups' tables. Links are not followed.
 */
final class Hdf5 {
  private static final int DEEPEST_GROUP = 8;
  private static final int SOFT_LINK_CACHE = 2;

  private final Superblock superblock;
  private final HdfBackingStorage storage;
  private final Hdf5Space space;
  private final boolean matlab;
  private final Scratch scratch;

  private Hdf5(FileBytes file, long start, boolean matlab, Scratch scratch) {
    this.matlab = matlab;
    this.scratch = scratch;
    superblock = Superblock.readSuperblock(file.channel(), start);
    storage = new HdfFileChannel(file.channel(), superblock);
    Bytes addressed = new CachedBytes(file.slice(start, file.size() - start));
    space = new Hdf5Space(addressed, superblock.getSizeOfOffsets(), superblock.getSizeOfLengths());
  }

  /** Lists a file whose superblock is at a position. The channel stays the caller's to close. */
  static List<Variable> variables(FileBytes file, long start, boolean matlab, Scratch scratch) {
    return guarded(() -> new Hdf5(file, start, matlab, scratch).root(file.size()));
  }

  private List<Variable> root(long fileSize) {
    if (superblock.getEndOfFileAddress() > fileSize) {
      throw Hdf5Space.damaged(
          "it has " + fileSize + " of its " + superblock.getEndOfFileAddress() + " bytes");
    }
    long root =
        superblock instanceof Superblock.SuperblockV0V1 old
            ? new SymbolTableEntry(
                    storage, old.getRootGroupSymbolTableAddress() - old.getBaseAddressByte())
                .getObjectHeaderAddress()
            : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
    return list(new Hdf5Header(space, root), "", 0, new HashSet<>(Set.of(root)));
  }

  private List<Variable> list(Hdf5Header group, String prefix, int depth, Set<Long> listed) {
    List<Variable> variables = new ArrayList<>();
    for (Map.Entry<String, Long> child : children(group).entrySet()) {
      String name = prefix + child.getKey();
      if (matlab && name.startsWith("#")) {
        continue;
      }
      Hdf5Header header = new Hdf5Header(space, child.getValue());
      if (matlab || !isGroup(header)) {
        variables.add(variable(name, header));
      } else if (depth < DEEPEST_GROUP && listed.add(child.getValue())) {
        variables.addAll(list(header, name + "/", depth + 1, listed));
      }
    }
    return variables;
  }

  private Variable variable(String name, Hdf5Header header) {
    String matlabClass = header.attribute("MATLAB_class").orElse("");
    if (header.attribute("MATLAB_sparse").isPresent()) {
      return Variable.other(name, new int[0], "sparse", Mat5.REMEDY);
    } else if (isGroup(header)) {
      return struct(name, header);
    } else if (header.find(Hdf5Header.LAYOUT).isEmpty()) {
      return Variable.other(name, new int[0], "datatype", Mat5.REMEDY);
    } else if (header.attribute("MATLAB_empty").isPresent()) {
      return Variable.other(name, new int[2], "blank", Mat5.REMEDY);
    }
    Hdf5Dataset dataset = new Hdf5Dataset(space, header, matlab, scratch);
    Hdf5Type type = Hdf5Type.parse(header.get(Hdf5Header.DATATYPE));
    int[] shape = dataset.shape();
    if (type.name().equals(Hdf5Type.REFERENCE) && (matlab || matlabClass.equals("cell"))) {
      // A field of an array of structs is stored as cells, but without a class.
      String kind = matlabClass.isEmpty() ? "field" : "cell";
      return Variable.cells(name, shape, kind, () -> guarded(() -> cells(dataset, type)));
    } else if (matlabClass.equals("char")) {
      return Variable.other(name, shape, "text", Mat5.REMEDY);
    } else if (type.parts().isEmpty()) {
      return Variable.other(name, shape, type.name(), Mat5.REMEDY);
    } else if (header.attribute("MATLAB_object_decode").isPresent()) {
      return Variable.other(name, shape, "object", Mat5.REMEDY);
    }
    NumberType number =
        matlabClass.equals("logical") ? NumberType.BOOL : type.parts().get(0).type();
    return Variable.numeric(
        name,
        shape,
        number.describe(type.parts().size() == 2),
        box -> guarded(() -> dataset.open(type, box)));
  }

  private Variable struct(String name, Hdf5Header group) {
    Map<String, Long> children = children(group);
    Supplier<List<Variable>> fields =
        () -> children.entrySet().stream().map(f -> at(f.getKey(), f.getValue())).toList();
    Hdf5Header first =
        children.isEmpty() ? group : new Hdf5Header(space, children.values().iterator().next());
    Variable sample = isGroup(first) ? null : variable("", first);
    if (sample == null || !sample.type().equals("field")) {
      return Variable.struct(name, fields);
    }
    int[] shape = sample.shape();
    return Variable.cells(
        name,
        shape,
        "struct",
        () -> {
          List<Variable> columns = fields.get();
          if (!columns.stream().allMatch(c -> c.isCells() && Arrays.equals(c.shape(), shape))) {
            throw Hdf5Space.damaged("the fields of an array of structs differ in shape");
          }
          return index ->
              Variable.struct(
                  "",
                  () ->
                      columns.stream().<Variable>map(c -> c.cell(index).named(c.name())).toList());
        });
  }

  /** A cell holds the address of its content, which a double holds exactly. */
  private IntFunction<Variable> cells(Hdf5Dataset dataset, Hdf5Type reference) {
    int[] shape = dataset.shape();
    NumberType width = NumberType.of('u', reference.size()).orElseThrow();
    Hdf5Type.Part address = new Hdf5Type.Part(width, ByteOrder.LITTLE_ENDIAN, 0);
    NumericArray addresses =
        dataset.open(new Hdf5Type("", reference.size(), List.of(address)), Box.whole(shape));
    return cell -> {
      int[] index = new int[shape.length];
      for (int axis = 0, rest = cell; axis < shape.length; rest /= shape[axis++]) {
        index[axis] = rest % shape[axis];
      }
      double[] value = new double[2];
      addresses.read(Slice.rowMajor(index, Box.at(index).count), value);
      return at("", (long) value[0]);
    };
  }

  private Variable at(String name, long address) {
    return guarded(() -> variable(name, new Hdf5Header(space, address)));
  }

  private static boolean isGroup(Hdf5Header header) {
    return header.find(Hdf5Header.SYMBOL_TABLE).isPresent()
        || header.find(Hdf5Header.LINK_INFO).isPresent();
  }

  /** Returns the names and addresses of a group's members. */
  private Map<String, Long> children(Hdf5Header group) {
    Map<String, Long> children = new LinkedHashMap<>();
    group.find(Hdf5Header.SYMBOL_TABLE).ifPresent(table -> addSymbols(table, children));
    List<ByteBuffer> links = new ArrayList<>(group.all(Hdf5Header.LINK));
    group.find(Hdf5Header.LINK_INFO).ifPresent(info -> addHeapedLinks(info, links));
    for (ByteBuffer bytes : links) {
      LinkMessage link = LinkMessage.fromBuffer(bytes, superblock);
      if (link.getLinkType() == LinkMessage.LinkType.HARD) {
        children.put(link.getLinkName(), link.getHardLinkAddress());
      }
    }
    return children;
  }

  private void addSymbols(ByteBuffer table, Map<String, Long> children) {
    BTreeV1 tree = BTreeV1.createGroupBTree(storage, space.address(table));
    LocalHeap heap = new LocalHeap(storage, space.address(table));
    ByteBuffer names = space.read(heap.getAddressOfDataSegment(), heap.getDataSegmentSize());
    for (long node : tree.getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
        int start = entry.getLinkNameOffset();
        int end = start;
        while (names.get(end) != 0) {
          end++;
        }
        if (entry.getCacheType() != SOFT_LINK_CACHE) {
          String name = UTF_8.decode(names.slice(start, end - start)).toString();
          children.put(name, entry.getObjectHeaderAddress());
        }
      }
    }
  }

  private void addHeapedLinks(ByteBuffer info, List<ByteBuffer> links) {
    boolean ordered = (Hdf5Space.skip(info, 1).get() & 1) != 0;
    long heapAddress = space.address(Hdf5Space.skip(info, ordered ? Long.BYTES : 0));
    if (heapAddress != Hdf5Space.UNDEFINED) {
      FractalHeap heap = new FractalHeap(storage, heapAddress);
      new BTreeV2<LinkNameForIndexedGroupRecord>(storage, space.address(info))
          .getRecords()
          .forEach(link -> links.add(heap.getId(link.getId()).order(ByteOrder.LITTLE_ENDIAN)));
    }
  }

  /** Damage shows as any unchecked failure or, since jHDF trusts the file, a huge allocation. */
  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException | UncheckedIOException explained) {
      throw explained;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw ArrayFile.damaged(e);
    }
  }
}
