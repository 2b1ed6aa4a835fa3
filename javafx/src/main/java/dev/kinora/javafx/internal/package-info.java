/** How the JavaFX view draws and takes input. Not API. */
@NullMarked
package dev.kinora.javafx.internal;

import org.jspecify.annotations.NullMarked;
