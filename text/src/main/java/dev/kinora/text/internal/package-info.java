/** Not part of the API: anything here may change. */
@NullMarked
package dev.kinora.text.internal;

import org.jspecify.annotations.NullMarked;
