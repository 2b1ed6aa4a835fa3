/** Fake sources, decoders and outputs, and a loopback origin, for tests. */
@NullMarked
package dev.kinora.testkit;

import org.jspecify.annotations.NullMarked;
