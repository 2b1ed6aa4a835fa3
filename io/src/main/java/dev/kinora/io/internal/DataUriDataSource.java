package dev.kinora.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.regex.Pattern;

/** Reads {@code data:[<media type>][;base64],<data>} (RFC 2397). */
public final class DataUriDataSource implements DataSource {
  private static final Pattern BASE64_MARK = Pattern.compile("(?i);(?:%20)*+base64(?:%20)*+$");

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    byte[] bytes = decode(spec.uri);
    return RangeStream.open(
        new LocalResource(spec.uri, new ByteArrayInputStream(bytes), bytes.length, true),
        spec,
        cancellation);
  }

  private static byte[] decode(URI uri) throws LoadException {
    String text = uri.getRawSchemeSpecificPart();
    int comma = text.indexOf(',');
    if (comma < 0) {
      throw new LoadException(ErrorCode.PARSING, uri, "no comma before the data");
    }
    byte[] data = PercentEncoding.decode(text.substring(comma + 1));
    if (!BASE64_MARK.matcher(text).region(0, comma).find()) {
      return data;
    }
    // Encoders also wrap lines, and use the URL-safe alphabet.
    String base64 =
        new String(data, ISO_8859_1).replaceAll("\\s", "").replace('-', '+').replace('_', '/');
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw new LoadException(ErrorCode.PARSING, uri, "not valid base64", e);
    }
  }
}
