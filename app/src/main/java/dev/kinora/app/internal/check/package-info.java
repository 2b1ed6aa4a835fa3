/** {@code kinora check}. */
@NullMarked
package dev.kinora.app.internal.check;

import org.jspecify.annotations.NullMarked;
