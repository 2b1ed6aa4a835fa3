package dev.kinora.io.internal;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.internal.DownloadIndex;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Reads {@code file:} URIs: files, and also pipes and devices, which cannot seek. */
public final class FileDataSource implements DataSource {
  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    try {
      return RangeStream.open(openResource(spec, cancellation), spec, cancellation);
    } catch (IOException e) {
      throw Failures.translate(e, spec.uri, cancellation, LocalResource::reason);
    }
  }

  private static Resource openResource(DataSpec spec, Cancellation cancellation)
      throws IOException {
    Path path = toPath(spec.uri);
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      Path index = path.resolve(DownloadIndex.NAME);
      if (Files.isRegularFile(index)) {
        return openResource(spec.withUri(index.toAbsolutePath().normalize().toUri()), cancellation);
      }
      throw new LoadException(ErrorCode.IO, spec.uri, "is a folder");
    } else if (attributes.isRegularFile()) {
      // Unlike a FileChannel, this stream is not closed by an interrupt.
      return new LocalResource(spec.uri, Files.newInputStream(path), attributes.size(), true);
    } else if (spec.position > 0) {
      throw Failures.notSeekable(spec.uri);
    }
    // Here it takes a channel, because closing one ends a read that is blocked.
    InputStream pipe =
        BlockingOpen.await(() -> Channels.newInputStream(FileChannel.open(path)), cancellation);
    return new LocalResource(spec.uri, pipe, DataSpec.LENGTH_UNSET, false);
  }

  /**
   * Takes the forms of RFC 8089. The path stays escaped, because only then does the JDK keep its
   * bytes in a locale that cannot spell them.
   */
  static Path toPath(URI uri) throws LoadException {
    try {
      if (uri.isOpaque()) {
        return Path.of(uri.getSchemeSpecificPart());
      }
      String host = uri.getRawAuthority();
      String authority = host == null || host.equalsIgnoreCase("localhost") ? "" : host;
      return Path.of(
          URI.create("file://" + authority + PercentEncoding.escapeNonAscii(uri.getRawPath())));
    } catch (IllegalArgumentException e) {
      throw new LoadException(ErrorCode.IO, uri, "not a valid path on this machine", e);
    }
  }
}
