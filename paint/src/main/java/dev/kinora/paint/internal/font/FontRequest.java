package dev.kinora.paint.internal.font;

import java.util.List;

/**
 * The font that some text asks for.
 *
 * @param families in order of preference; generic ones such as {@code monospace} may be among them
 * @param language a BCP 47 tag, or empty
 */
public record FontRequest(List<String> families, int weight, boolean italic, String language) {}
