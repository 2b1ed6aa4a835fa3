/** Loading media into queues of samples. */
@NullMarked
package dev.kinora.engine.source;

import org.jspecify.annotations.NullMarked;
