/** What the controls are, where they lie and what they do. */
@NullMarked
package dev.kinora.view.internal.control;

import org.jspecify.annotations.NullMarked;
