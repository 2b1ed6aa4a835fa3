/** The disk cache: a data source, and the database beneath it. */
@NullMarked
package dev.kinora.offline.internal.cache;

import org.jspecify.annotations.NullMarked;
