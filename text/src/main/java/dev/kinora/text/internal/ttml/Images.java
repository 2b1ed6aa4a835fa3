package dev.kinora.text.internal.ttml;

import dev.kinora.text.CueImage;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.png.PngDecoder;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds and decodes the images that a document names, each once. */
final class Images {
  private static final int BYTES_PER_STEP = 64;

  private final Map<String, Element> embedded = new HashMap<>();
  private final Map<String, Optional<CueImage>> decoded = new HashMap<>();
  private final Reading reading;
  private final Warnings warnings;

  Images(Element tt, Reading reading, Warnings warnings) {
    this.reading = reading;
    this.warnings = warnings;
    for (String name : List.of("image", "data")) {
      tt.descendants(name).forEach(image -> embedded.putIfAbsent(image.get("id", ""), image));
    }
    embedded.remove("");
  }

  /** Returns the image at a reference, or null after a warning. */
  @Nullable CueImage named(String reference, int line) {
    return decoded
        .computeIfAbsent(reference, unused -> decode(() -> find(reference), reference, line))
        .orElse(null);
  }

  /** Returns the image of TTML2's {@code image} element, or null after a warning. */
  @Nullable CueImage of(Element image) {
    String source = image.get("src");
    return source != null
        ? named(source, image.line())
        : decode(() -> content(image), image.get("id", ""), image.line()).orElse(null);
  }

  private interface Source {
    byte[] read() throws SubtitleException;
  }

  private Optional<CueImage> decode(Source source, String name, int line) {
    try {
      return Optional.of(PngDecoder.decode(source.read(), reading.allowance()));
    } catch (SubtitleException e) {
      warnings.skipped(line, "skipped the image " + Warnings.quote(name) + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private byte[] find(String reference) throws SubtitleException {
    Element element = embedded.get(reference.startsWith("#") ? reference.substring(1) : reference);
    if (element == null) {
      return file(reference);
    }
    String source = element.get("src");
    if (source == null) {
      return content(element);
    }
    Element data = source.startsWith("#") ? embedded.get(source.substring(1)) : null;
    return data == null ? file(source) : content(data);
  }

  private byte[] file(String name) throws SubtitleException {
    byte[] file = name.isEmpty() || name.startsWith("#") ? null : reading.files().apply(name);
    if (file == null) {
      throw new SubtitleException("it is missing");
    }
    // A file pays for its own decoding, as the document's size has paid for what lies in it.
    reading.allowance().borrow(2L * file.length);
    return file;
  }

  private byte[] content(Element element) throws SubtitleException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringBuilder base64 = new StringBuilder();
    for (Element child : element.children()) {
      if (child.text() != null) {
        base64.append(child.text());
      } else if (Set.of("source", "data", "chunk").contains(child.name())) {
        bytes.writeBytes(content(child));
      }
    }
    payFor(base64.length());
    try {
      bytes.writeBytes(Base64.getMimeDecoder().decode(base64.toString().strip()));
    } catch (IllegalArgumentException e) {
      throw new SubtitleException("its base64 is damaged");
    }
    payFor(bytes.size());
    return bytes.toByteArray();
  }

  /** Many references may lead to the same data. */
  private void payFor(int bytes) {
    reading
        .allowance()
        .work(1 + bytes / BYTES_PER_STEP, "the same image data is read over and over");
  }
}
