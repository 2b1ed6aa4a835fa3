package dev.kinora.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that a command writes, or standard output for "-". It remembers its first failure. */
public final class OutputFile implements AutoCloseable {
  private final String name;
  private final OutputStream stream;
  private @Nullable IOException failure;

  private OutputFile(String name, OutputStream stream) {
    this.name = name;
    this.stream = stream;
  }

  /** Creates the file, or empties it. */
  public static OutputFile create(Path path, Terminal terminal) throws PlaybackException {
    try {
      return isStandardOutput(path)
          ? new OutputFile("standard output", terminal.results())
          : new OutputFile(path.toString(), Files.newOutputStream(path));
    } catch (IOException e) {
      throw Failures.cannotWrite(path, e);
    }
  }

  public static boolean isStandardOutput(Path path) {
    return path.toString().equals("-");
  }

  /** Refuses outputs that would destroy an input or each other, under whatever name. */
  public static void checkDistinct(List<Path> outputs, List<MediaItem> inputs)
      throws UsageException {
    if (outputs.isEmpty()) {
      // A long playlist would take seconds to look up.
      return;
    }
    Set<Object> read = new HashSet<>();
    for (MediaItem input : inputs) {
      Stream.concat(
              Stream.of(input.localConfiguration.uri),
              input.localConfiguration.subtitleConfigurations.stream()
                  .map(subtitle -> subtitle.uri))
          .forEach(uri -> localFile(uri).flatMap(OutputFile::identity).ifPresent(read::add));
    }
    Set<Object> written = new HashSet<>();
    for (Path output : outputs) {
      Object identity = isStandardOutput(output) ? null : identity(output).orElse(null);
      if (identity != null && read.contains(identity)) {
        throw new UsageException(output + " is an input, and would be overwritten");
      } else if (identity != null && !written.add(identity)) {
        throw new UsageException(output + " is named for two outputs");
      }
    }
  }

  /** Writes a line at once, so that a reader can follow the file. */
  public void writeLine(String line) throws PlaybackException {
    write((line + "\n").getBytes(UTF_8));
  }

  public synchronized void write(byte[] bytes) throws PlaybackException {
    try {
      if (failure == null) {
        stream.write(bytes);
        stream.flush();
      }
    } catch (IOException e) {
      failure = e;
    }
    throwAnyFailure();
  }

  @Override
  public synchronized void close() throws PlaybackException {
    try {
      stream.close();
    } catch (IOException e) {
      failure = requireNonNullElse(failure, e);
    }
    throwAnyFailure();
  }

  private void throwAnyFailure() throws PlaybackException {
    if (failure != null) {
      throw Failures.cannotWrite(name, failure);
    }
  }

  static Optional<Path> localFile(URI uri) {
    try {
      return "file".equalsIgnoreCase(uri.getScheme())
          ? Optional.of(Path.of(uri.isOpaque() ? uri.getSchemeSpecificPart() : uri.getPath()))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns what all names of a file share; nothing for a device or a pipe, which may be shared.
   */
  private static Optional<Object> identity(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      Object key = attributes.fileKey();
      return attributes.isRegularFile()
          ? Optional.of(key != null ? key : path.toRealPath())
          : Optional.empty();
    } catch (IOException notThereYet) {
      return Optional.of(path.toAbsolutePath().normalize());
    }
  }
}
