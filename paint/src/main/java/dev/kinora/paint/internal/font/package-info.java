/** Finds fonts and shapes text. It knows nothing of cues. */
@NullMarked
package dev.kinora.paint.internal.font;

import org.jspecify.annotations.NullMarked;
