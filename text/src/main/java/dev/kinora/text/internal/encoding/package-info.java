/**
 * Finds the encoding of text that is not valid UTF-8. Each candidate decodes an excerpt, and the
 * reading that is least surprising as human writing wins. Surprise is counted in bits.
 */
@NullMarked
package dev.kinora.text.internal.encoding;

import org.jspecify.annotations.NullMarked;
