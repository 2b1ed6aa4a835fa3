/** The snapshot command. */
@NullMarked
package dev.kinora.app.internal.snapshot;

import org.jspecify.annotations.NullMarked;
