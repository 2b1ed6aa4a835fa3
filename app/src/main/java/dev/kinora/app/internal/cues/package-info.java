/** The cues command. */
@NullMarked
package dev.kinora.app.internal.cues;

import org.jspecify.annotations.NullMarked;
