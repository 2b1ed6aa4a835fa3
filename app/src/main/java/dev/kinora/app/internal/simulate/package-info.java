/** The simulate command. */
@NullMarked
package dev.kinora.app.internal.simulate;

import org.jspecify.annotations.NullMarked;
