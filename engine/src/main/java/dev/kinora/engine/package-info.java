/** What the engine offers to its parts, and the policy for buffering. */
@NullMarked
package dev.kinora.engine;

import org.jspecify.annotations.NullMarked;
