/** What the formats with HTML-like cue text share: lines, references, colours and times. */
@NullMarked
package dev.kinora.text.internal.markup;

import org.jspecify.annotations.NullMarked;
