/** The window. Nothing else in the app may touch the display. */
@NullMarked
package dev.kinora.app.internal.window;

import org.jspecify.annotations.NullMarked;
