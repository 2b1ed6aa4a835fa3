/** The play and demo commands. */
@NullMarked
package dev.kinora.app.internal.play;

import org.jspecify.annotations.NullMarked;
