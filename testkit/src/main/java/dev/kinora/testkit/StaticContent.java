package dev.kinora.testkit;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves bytes and files as a well-behaved server does, with single ranges (RFC 9110, 14). */
final class StaticContent {
  private static final Pattern RANGE =
      Pattern.compile("bytes=(?:(\\d{1,18})-(\\d{0,18})|-(\\d{1,18}))");

  private interface Content {
    void write(long position, long length, OutputStream out) throws IOException;
  }

  private StaticContent() {}

  static Responder of(byte[] bytes) {
    byte[] copy = bytes.clone();
    int version = Arrays.hashCode(copy);
    Content content = (position, length, out) -> out.write(copy, (int) position, (int) length);
    return request -> respond(request, copy.length, version, content);
  }

  /** Serves the files in a folder, for the request paths that start with the prefix. */
  static Responder ofFolder(String prefix, Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    return request -> {
      Path file = root.resolve(request.path().substring(prefix.length())).normalize();
      return file.startsWith(root) ? respond(request, file) : OriginResponse.status(404);
    };
  }

  static OriginResponse respond(OriginRequest request, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return OriginResponse.status(404);
    }
    return respond(
        request,
        Files.size(file),
        Files.getLastModifiedTime(file).toMillis(),
        (position, length, out) -> copy(file, position, length, out));
  }

  private static OriginResponse respond(
      OriginRequest request, long size, long version, Content content) {
    Matcher range = RANGE.matcher(request.headers().getOrDefault("range", ""));
    if (!range.matches()) {
      return slice(200, 0, size, version, content);
    }
    long start;
    long end = size;
    if (range.group(3) != null) {
      start = Math.max(0, size - Long.parseLong(range.group(3)));
    } else {
      start = Long.parseLong(range.group(1));
      if (!range.group(2).isEmpty()) {
        end = Math.min(size, Long.parseLong(range.group(2)) + 1);
      }
    }
    return start >= end
        ? OriginResponse.status(416).withHeader("Content-Range", "bytes */" + size)
        : slice(206, start, end - start, version, content)
            .withHeader("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + size);
  }

  private static OriginResponse slice(
      int status, long position, long length, long version, Content content) {
    return OriginResponse.status(status)
        .withBody(out -> content.write(position, length, out))
        .withHeader("Content-Length", length)
        .withHeader("Accept-Ranges", "bytes")
        .withHeader("ETag", '"' + Long.toHexString(version) + '"');
  }

  private static void copy(Path file, long position, long length, OutputStream out)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(position);
      byte[] buffer = new byte[64 << 10];
      for (long left = length; left > 0; ) {
        int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
        if (count < 0) {
          throw new EOFException(file + " has shrunk");
        }
        out.write(buffer, 0, count);
        left -= count;
      }
    }
  }
}
