package dev.kinora.app.internal.cli;

import dev.kinora.Size;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code WxH}. */
public final class SizeText implements ITypeConverter<Size> {
  private static final int MAX_SIDE = 16_384;
  private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,4})[xX]([1-9]\\d{0,4})");

  @Override
  public Size convert(String text) {
    Matcher sides = FORM.matcher(text);
    if (sides.matches()) {
      Size size = new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
      if (size.width() <= MAX_SIDE && size.height() <= MAX_SIDE) {
        return size;
      }
    }
    throw new TypeConversionException("'" + text + "' is not WxH with sides from 1 to " + MAX_SIDE);
  }
}
