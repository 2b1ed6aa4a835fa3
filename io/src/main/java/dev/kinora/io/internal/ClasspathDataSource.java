package dev.kinora.io.internal;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;

/** Reads {@code classpath:/a/b} as the resource {@code a/b} of a class loader. */
public final class ClasspathDataSource implements DataSource {
  private final ClassLoader loader;

  public ClasspathDataSource(ClassLoader loader) {
    this.loader = loader;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    try {
      return RangeStream.open(openResource(spec.uri), spec, cancellation);
    } catch (IOException e) {
      throw Failures.translate(e, spec.uri, cancellation, LocalResource::reason);
    }
  }

  private Resource openResource(URI uri) throws IOException {
    URL url = loader.getResource(uri.getSchemeSpecificPart().replaceFirst("^/+", ""));
    if (url == null) {
      throw new LoadException(ErrorCode.IO, uri, "no such resource");
    }
    URLConnection connection = url.openConnection();
    // A cached jar would stay open after its class loader has been closed.
    connection.setUseCaches(false);
    InputStream input = connection.getInputStream();
    if (isFolder(connection)) {
      input.close();
      throw new LoadException(ErrorCode.IO, uri, "is a folder");
    }
    return new LocalResource(uri, input, connection.getContentLengthLong(), true);
  }

  private static boolean isFolder(URLConnection connection) throws IOException {
    if (connection instanceof JarURLConnection jar) {
      return jar.getJarEntry().isDirectory();
    }
    URL url = connection.getURL();
    return url.getProtocol().equals("file")
        && new File(new String(PercentEncoding.decode(url.getPath()), StandardCharsets.UTF_8))
            .isDirectory();
  }
}
