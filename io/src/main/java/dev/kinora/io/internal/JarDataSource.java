package dev.kinora.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads {@code jar:file:/a.jar!/b}, which is how {@link Class#getResource} names a resource. */
public final class JarDataSource implements DataSource {
  private static final Pattern SYNTAX = Pattern.compile("(?i)(file:.+?)!/(.*)");

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    try {
      return RangeStream.open(openResource(spec.uri), spec, cancellation);
    } catch (IOException e) {
      throw Failures.translate(e, spec.uri, cancellation, LocalResource::reason);
    }
  }

  /** The JDK's handler of these URLs would fetch a jar that is named with a host. */
  private static Resource openResource(URI uri) throws IOException {
    Matcher parts = SYNTAX.matcher(uri.getRawSchemeSpecificPart());
    if (!parts.matches()) {
      throw new LoadException(ErrorCode.UNSUPPORTED, uri, "not an entry of a jar on this machine");
    }
    ZipFile jar = new ZipFile(FileDataSource.toPath(Uris.parse(parts.group(1))).toFile());
    try {
      ZipEntry entry = jar.getEntry(new String(PercentEncoding.decode(parts.group(2)), UTF_8));
      if (entry == null || entry.isDirectory()) {
        throw new LoadException(ErrorCode.IO, uri, entry == null ? "no such entry" : "is a folder");
      }
      InputStream input =
          new FilterInputStream(jar.getInputStream(entry)) {
            @Override
            public void close() throws IOException {
              jar.close();
            }
          };
      return new LocalResource(uri, input, entry.getSize(), true);
    } catch (IOException e) {
      jar.close();
      throw e;
    }
  }
}
