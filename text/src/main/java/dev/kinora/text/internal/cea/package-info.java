/**
 * Closed captions, CEA-608 and CEA-708. Their samples are the {@code cc_data} triplets of ATSC
 * A/53: a byte that gives validity and type, then two bytes of data.
 */
@NullMarked
package dev.kinora.text.internal.cea;

import org.jspecify.annotations.NullMarked;
