/** Sound output: the Java Sound sink with the clock that it keeps, and the WAV header. */
@NullMarked
package dev.kinora.player.internal.sound;

import org.jspecify.annotations.NullMarked;
