/** Makes media for simulations and tests. */
@NullMarked
package dev.kinora.engine.internal.synthetic;

import org.jspecify.annotations.NullMarked;
