/** The sources that an item is made of: a whole file, and those that wrap other sources. */
@NullMarked
package dev.kinora.engine.internal.source;

import org.jspecify.annotations.NullMarked;
