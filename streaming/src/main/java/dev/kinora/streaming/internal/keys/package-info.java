/** Finds the keys of encrypted streams, and decrypts whole segments. */
@NullMarked
package dev.kinora.streaming.internal.keys;

import org.jspecify.annotations.NullMarked;
