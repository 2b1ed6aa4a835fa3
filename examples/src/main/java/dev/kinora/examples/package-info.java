/** Small programs that use Kinora. Each takes a file or a URL. */
@NullMarked
package dev.kinora.examples;

import org.jspecify.annotations.NullMarked;
