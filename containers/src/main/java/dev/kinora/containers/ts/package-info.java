/**
 * MPEG-2 transport streams and packed audio.
 *
 * <p>A transport stream goes through three layers: packets, then sections or PES packets, then one
 * {@code ElementaryStream} for each track, which cuts samples. What differs between codecs is in a
 * {@code VideoSyntax} or an {@code AudioSyntax}. Packed audio enters at the last layer.
 */
@NullMarked
package dev.kinora.containers.ts;

import org.jspecify.annotations.NullMarked;
