/** The entry point of the kinora command. */
@NullMarked
package dev.kinora.app;

import org.jspecify.annotations.NullMarked;
