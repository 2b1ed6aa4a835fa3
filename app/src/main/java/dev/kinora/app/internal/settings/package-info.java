/** What the desktop player remembers between runs. */
@NullMarked
package dev.kinora.app.internal.settings;

import org.jspecify.annotations.NullMarked;
