/** Shows a player in any toolkit that can copy pixels to the screen. */
@NullMarked
package dev.kinora.view.internal;

import org.jspecify.annotations.NullMarked;
