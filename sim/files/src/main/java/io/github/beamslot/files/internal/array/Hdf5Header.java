package io.github.beamslot.files.internal.array;

import static io.github.beamslot.files.internal.array.Hdf5Space.CHECKSUM_BYTES;
import static io.github.beamslot.files.internal.array.Hdf5Space.skip;
import static io.github.beamslot.files.internal.array.Hdf5Space.take;
import static io.github.beamslot.files.internal.array.Hdf5Space.u8;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.github.beamslot.engine.BadInputException;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The messages that describe an HDF5 group or dataset. They are parsed only when asked for, so that
 * one of an unknown kind or version spoils neither its dataset nor the group around it.
 */
final class Hdf5Header {
  static final int DATASPACE = 1;
  static final int LINK_INFO = 2;
  static final int DATATYPE = 3;
  static final int LINK = 6;
  static final int EXTERNAL_FILES = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int SYMBOL_TABLE = 17;

  private static final int ATTRIBUTE = 12;
  private static final int CONTINUATION = 16;
  private static final int SHARED_FLAG = 0x02;
  private static final int ORDER_FLAG = 0x04;
  private static final int THRESHOLDS_FLAG = 0x10;
  private static final int TIMES_FLAG = 0x20;
  private static final int FIRST_PREFIX_BYTES = 16;

  private record Message(int type, boolean shared, ByteBuffer data) {
    ByteBuffer open() {
      return data.duplicate().order(LITTLE_ENDIAN);
    }
  }

  private final Hdf5Space space;
  private final List<Message> messages = new ArrayList<>();
  private final boolean firstVersion;
  private final int flags;

  Hdf5Header(Hdf5Space space, long address) {
    this.space = space;
    ByteBuffer prefix = space.read(address, FIRST_PREFIX_BYTES);
    firstVersion = prefix.get(0) == 1;
    flags = firstVersion ? 0 : prefix.get(5);
    if (firstVersion) {
      parse(space.read(address + FIRST_PREFIX_BYTES, prefix.getInt(8)));
    } else {
      int sizeAt = 6 + (has(TIMES_FLAG) ? 16 : 0) + (has(THRESHOLDS_FLAG) ? 4 : 0);
      int width = 1 << (flags & 3);
      long size = Hdf5Space.unsigned(space.read(address + sizeAt, width), width);
      parse(
          checked("OHDR", address, sizeAt + width + size + CHECKSUM_BYTES)
              .position(sizeAt + width));
    }
    long followed = 0;
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).type == CONTINUATION) {
        ByteBuffer next = messages.get(i).open();
        long start = space.address(next);
        long length = space.length(next);
        followed += length;
        if (followed > space.bytes().size()) {
          throw Hdf5Space.damaged("a header continues in a circle");
        }
        parse(firstVersion ? space.read(start, length) : checked("OCHK", start, length));
      }
    }
  }

  List<ByteBuffer> all(int type) {
    return messages.stream().filter(m -> m.type == type).map(this::content).toList();
  }

  Optional<ByteBuffer> find(int type) {
    return all(type).stream().findFirst();
  }

  ByteBuffer get(int type) {
    return find(type).orElseThrow(() -> Hdf5Space.damaged("a header lacks message " + type));
  }

  /** Returns an attribute's value as text, which means something only if it is a plain string. */
  Optional<String> attribute(String name) {
    for (ByteBuffer message : all(ATTRIBUTE)) {
      int version = u8(message);
      int nameBytes = skip(message, 1).getChar();
      int typeBytes = message.getChar();
      int spaceBytes = message.getChar();
      skip(message, version == 3 ? 1 : 0);
      if (Hdf5Space.text(message, padded(nameBytes, version)).equals(name)) {
        skip(message, padded(typeBytes, version) + padded(spaceBytes, version));
        return Optional.of(Hdf5Space.text(message, message.remaining()).strip());
      }
    }
    return Optional.empty();
  }

  /** A shared message, such as a named datatype, holds the address of the header that has it. */
  private ByteBuffer content(Message message) {
    ByteBuffer data = message.open();
    if (!message.shared) {
      return data;
    }
    int version = u8(data);
    if (u8(data) == 1 && version == 3) {
      throw new BadInputException("it uses HDF5's table of shared messages, which cannot be read");
    }
    long owner = space.address(skip(data, version == 1 ? 6 + space.lengthBytes() : 0));
    return new Hdf5Header(space, owner)
        .messages.stream()
            .filter(other -> other.type == message.type && !other.shared)
            .findFirst()
            .orElseThrow(() -> Hdf5Space.damaged("a shared message is missing"))
            .open();
  }

  private ByteBuffer checked(String signature, long address, long length) {
    ByteBuffer block = space.read(signature, address, length);
    ChecksumUtils.validateChecksum(block.duplicate().order(LITTLE_ENDIAN).rewind());
    return block.limit(block.limit() - CHECKSUM_BYTES);
  }

  private void parse(ByteBuffer block) {
    int extra = firstVersion ? 3 : has(ORDER_FLAG) ? 2 : 0;
    while (block.remaining() >= (firstVersion ? 5 : 4) + extra) {
      int type = firstVersion ? block.getChar() : u8(block);
      int size = block.getChar();
      boolean shared = (block.get() & SHARED_FLAG) != 0;
      messages.add(new Message(type, shared, take(skip(block, extra), size)));
    }
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static int padded(int length, int version) {
    return version == 1 ? (int) Mat5.padded(length) : length;
  }
}
