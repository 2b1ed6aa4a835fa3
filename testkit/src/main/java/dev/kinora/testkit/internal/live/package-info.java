/** The encoder and the packagers behind the live origin. */
@NullMarked
package dev.kinora.testkit.internal.live;

import org.jspecify.annotations.NullMarked;
