/** What is written on the screen. Text from media passes through here, and comes out harmless. */
@NullMarked
package dev.kinora.view.internal.words;

import org.jspecify.annotations.NullMarked;
