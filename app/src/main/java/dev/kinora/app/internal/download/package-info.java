/** The download command. */
@NullMarked
package dev.kinora.app.internal.download;

import org.jspecify.annotations.NullMarked;
