/** The {@code completion} command. */
@NullMarked
package dev.kinora.app.internal.completion;

import org.jspecify.annotations.NullMarked;
