/** Presenting samples in time. */
@NullMarked
package dev.kinora.engine.render;

import org.jspecify.annotations.NullMarked;
