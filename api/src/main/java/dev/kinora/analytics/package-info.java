/** What a player loads, decodes and drops, for monitoring. */
@NullMarked
package dev.kinora.analytics;

import org.jspecify.annotations.NullMarked;
