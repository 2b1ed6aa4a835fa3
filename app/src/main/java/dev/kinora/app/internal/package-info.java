/** The list of commands, and how a command line reaches one of them. */
@NullMarked
package dev.kinora.app.internal;

import org.jspecify.annotations.NullMarked;
