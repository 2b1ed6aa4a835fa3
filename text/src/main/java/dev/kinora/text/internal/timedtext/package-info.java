/** Timed-text XML, the captions of some live streams that have no manifest. It is only read. */
@NullMarked
package dev.kinora.text.internal.timedtext;

import org.jspecify.annotations.NullMarked;
