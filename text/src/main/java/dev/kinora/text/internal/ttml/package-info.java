/**
 * TTML and its profiles: DFXP, IMSC, EBU-TT-D and SMPTE-TT.
 *
 * <p>{@code XmlTree} reads elements, and {@code Document} gives them times and specified styles. A
 * {@code RegionTimeline} sweeps the content of one region, and takes a {@code Snapshot} with
 * computed styles whenever it changes. That becomes a cue twice over: {@code PlainCue} fills the
 * fields that any painter knows, and {@code Layouts} makes the {@link RegionLayout} that holds all.
 */
@NullMarked
package dev.kinora.text.internal.ttml;

import org.jspecify.annotations.NullMarked;
