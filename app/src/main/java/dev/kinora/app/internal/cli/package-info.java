/** What all commands share: the terminal, failures, and the forms of arguments and output. */
@NullMarked
package dev.kinora.app.internal.cli;

import org.jspecify.annotations.NullMarked;
