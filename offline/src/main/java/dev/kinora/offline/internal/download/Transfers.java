package dev.kinora.offline.internal.download;

import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.io.internal.ResourceVersion;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * Copies resources into a folder. A file grows under a name that tells the version of its resource,
 * so it goes on from its last byte unless the resource has changed.
 */
final class Transfers {
  /** The version of what can be neither recognised nor resumed. */
  static final String NO_VERSION = "0";

  private final DownloadFolder folder;
  private final ProgressMeter meter;
  private final Map<String, Path> parts;

  Transfers(DownloadFolder folder, ProgressMeter meter) throws IOException {
    this.folder = folder;
    this.meter = meter;
    parts = folder.parts();
  }

  boolean isSaved(URI target) {
    return Files.exists(folder.fileAt(target));
  }

  /** Returns whether part of a file is there, and its resource can be recognised. */
  boolean canResume(URI target) {
    Path part = parts.get(StoredDownload.nameOf(target));
    return part != null && !part.equals(folder.partOf(target, NO_VERSION));
  }

  /** Saves a resource that is a share of the whole download. */
  void save(Resource resource, Delivery.Opener opener, URI target, double share)
      throws IOException {
    Path part = parts.get(StoredDownload.nameOf(target));
    long kept = part != null && canResume(target) ? part.toFile().length() : 0;
    if (part != null && kept > 0) {
      // One byte comes again, as servers differ in what they make of an empty range.
      long from = kept - 1;
      long length =
          resource.length() == DataSpec.LENGTH_UNSET ? resource.length() : resource.length() - from;
      try (DataStream rest =
          opener.open(
              new Resource(resource.uri(), resource.offset() + from, Math.max(-1, length)))) {
        if (folder.partOf(target, versionOf(rest)).equals(part)) {
          meter.dropped(1);
          copy(rest, resource, from, target, share);
          return;
        }
      } catch (LoadException e) {
        if (!hasShrunk(e, resource, opener, part, target)) {
          throw e;
        }
      }
    }
    try (DataStream all = opener.open(resource)) {
      save(all, resource, target, share);
    }
  }

  /** Saves a resource that is open at its start. */
  void save(DataStream stream, Resource resource, URI target, double share) throws IOException {
    dropPart(target);
    copy(stream, resource, 0, target, share);
  }

  /** Saves a segment that comes in pieces. */
  void save(Delivery delivery, OpenStream stream, URI target, double share) throws IOException {
    dropPart(target);
    try (GrowingFile out = grow(target, NO_VERSION, 0)) {
      for (int number = 0; ; number++) {
        try (DataStream piece = delivery.open(number, stream::request, stream.fetcher())) {
          if (piece == null) {
            break;
          }
          pour(piece, out, count -> meter.fetched(count, 0));
        }
      }
      finish(out, target);
    }
    meter.fetched(0, share);
  }

  void save(byte[] bytes, URI target) throws IOException {
    dropPart(target);
    try (GrowingFile out = grow(target, NO_VERSION, 0)) {
      out.write(bytes, 0, bytes.length);
      finish(out, target);
    }
    meter.fetched(bytes.length, 0);
  }

  /** Tells a range that no longer exists from any other failure, after which the part is kept. */
  private boolean hasShrunk(
      LoadException failure, Resource resource, Delivery.Opener opener, Path part, URI target) {
    if (failure instanceof StorageException) {
      return false;
    }
    try (DataStream start = opener.open(resource)) {
      return start.resourceLength() != DataSpec.LENGTH_UNSET
          && !folder.partOf(target, versionOf(start)).equals(part);
    } catch (IOException e) {
      failure.addSuppressed(e);
      return false;
    }
  }

  private void copy(DataStream stream, Resource resource, long from, URI target, double share)
      throws IOException {
    long size =
        resource.length() == DataSpec.LENGTH_UNSET
            ? stream.resourceLength() - resource.offset()
            : resource.length();
    double byteShare = size > 0 ? share / size : 0;
    AtomicLong counted = new AtomicLong(from);
    meter.found(from * byteShare);
    try (GrowingFile out = grow(target, versionOf(stream), from)) {
      pour(
          stream,
          out,
          count -> {
            counted.addAndGet(count);
            meter.fetched(count, count * byteShare);
          });
      finish(out, target);
    } catch (IOException e) {
      meter.found(-counted.get() * byteShare);
      throw e;
    }
    meter.fetched(0, share - counted.get() * byteShare);
  }

  private GrowingFile grow(URI target, String version, long kept) throws IOException {
    Path part = folder.partOf(target, version);
    parts.put(StoredDownload.nameOf(target), part);
    return new GrowingFile(part, kept);
  }

  private void finish(GrowingFile out, URI target) throws IOException {
    out.finishAs(folder.fileAt(target));
    parts.remove(StoredDownload.nameOf(target));
  }

  private void dropPart(URI target) throws IOException {
    Path part = parts.remove(StoredDownload.nameOf(target));
    if (part != null) {
      meter.dropped(part.toFile().length());
      Files.deleteIfExists(part);
    }
  }

  private static void pour(DataStream in, GrowingFile out, IntConsumer counter) throws IOException {
    byte[] buffer = new byte[64 << 10];
    for (int count = in.read(buffer, 0, buffer.length);
        count >= 0;
        count = in.read(buffer, 0, buffer.length)) {
      out.write(buffer, 0, count);
      counter.accept(count);
    }
  }

  private static String versionOf(DataStream stream) {
    if (stream.resourceLength() == DataSpec.LENGTH_UNSET) {
      return NO_VERSION;
    }
    ResourceVersion version = ResourceVersion.of(stream.resourceLength(), stream.headers());
    return Digests.of(
        List.of(
            version.length(),
            version.entityTag().isEmpty() ? version.lastModified() : version.entityTag()));
  }
}
