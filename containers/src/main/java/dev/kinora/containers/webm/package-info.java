/** Reads WebM segments and their index (RFC 8794, RFC 9559). */
@NullMarked
package dev.kinora.containers.webm;

import org.jspecify.annotations.NullMarked;
