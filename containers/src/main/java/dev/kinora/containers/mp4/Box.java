package dev.kinora.containers.mp4;

import dev.kinora.Limits;
import dev.kinora.internal.Excess;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A box that is in memory, or a part of one. Its children are parsed when first asked for. */
final class Box {
  /** PIFF's extension boxes, of which all but the last have the layout of their later namesakes. */
  private static final Map<UUID, String> PIFF_TYPES =
      Map.of(
          UUID.fromString("8974dbce-7be7-4c51-84f9-7148f9882554"), "tenc",
          UUID.fromString("a2394f52-5a9b-4f14-a244-6c427c648df4"), "senc",
          UUID.fromString("d08a4f18-10f3-4a82-b6c8-32d8aba183d3"), "pssh",
          UUID.fromString("6d1d9b05-42d5-44e6-80e2-141daff757b2"), "tfxd");

  final String type;

  /** Shared by all that is within one box of the top level. */
  final Allowance allowance;

  private final ByteBuffer body;
  private final int depth;

  private @Nullable List<Box> children;

  /** Makes a box of the top level. */
  Box(String type, ByteBuffer body, Limits limits) {
    this(type, body, 1, new Allowance(limits));
  }

  private Box(String type, ByteBuffer body, int depth, Allowance allowance) {
    this.type = type;
    this.body = body;
    this.depth = depth;
    this.allowance = allowance;
  }

  Fields fields() {
    return new Fields(type, body);
  }

  int version() throws Mp4Exception {
    return fields().u8();
  }

  int flags() throws Mp4Exception {
    return fields().s32() & 0xFFFFFF;
  }

  /** Returns the fields after the version and flags of a full box. */
  Fields content() throws Mp4Exception {
    return fields().skip(4);
  }

  /** Returns the rest of a box whose children come after fields of its own. */
  Box after(int fieldBytes) throws Mp4Exception {
    Fields rest = fields().skip(fieldBytes);
    return new Box(type, rest.slice(rest.remaining()), depth, allowance);
  }

  List<Box> children() throws Mp4Exception {
    if (children == null) {
      List<Box> found = new ArrayList<>();
      // QuickTime ends some lists with four zero bytes.
      for (Fields fields = fields(); fields.remaining() >= BoxHeader.MIN_BYTES; ) {
        found.add(readChild(fields));
      }
      children = found;
    }
    return children;
  }

  List<Box> all(String childType) throws Mp4Exception {
    return children().stream().filter(child -> child.type.equals(childType)).toList();
  }

  /** Returns the first box at the end of a path of types. */
  @Nullable Box find(String... path) throws Mp4Exception {
    Box box = this;
    for (String step : path) {
      List<Box> matches = box.all(step);
      if (matches.isEmpty()) {
        return null;
      }
      box = matches.get(0);
    }
    return box;
  }

  Box require(String childType) throws Mp4Exception {
    Box child = find(childType);
    if (child == null) {
      throw Mp4Exception.malformed("the " + type + " box has no " + childType);
    }
    return child;
  }

  private Box readChild(Fields fields) throws Mp4Exception {
    int maxDepth = allowance.limits.maxNesting;
    Mp4Exception.check(
        Excess.of("the nesting of boxes", depth + 1L, maxDepth, "levels (maxNesting)"));
    allowance.spend(1, Allowance.Item.BOX);
    BoxHeader header = BoxHeader.read(fields);
    ByteBuffer bytes =
        fields.slice(header.runsToTheEnd() ? fields.remaining() : header.bodyBytes());
    String name = header.type();
    if (name.equals("uuid")) {
      Fields extension = new Fields(name, bytes);
      name = PIFF_TYPES.getOrDefault(extension.uuid(), name);
      bytes = extension.slice(extension.remaining());
    }
    return new Box(name, bytes, depth + 1, allowance);
  }
}
