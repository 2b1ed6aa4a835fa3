/** The local data sources, and what all sources share. */
@NullMarked
package dev.kinora.io.internal;

import org.jspecify.annotations.NullMarked;
