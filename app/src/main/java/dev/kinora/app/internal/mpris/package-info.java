/** Lets a Linux desktop's media keys and controls work the player, by MPRIS 2.2 over D-Bus. */
@NullMarked
package dev.kinora.app.internal.mpris;

import org.jspecify.annotations.NullMarked;
