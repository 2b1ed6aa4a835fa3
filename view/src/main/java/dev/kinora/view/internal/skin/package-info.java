/** The look: colours, type and icons. */
@NullMarked
package dev.kinora.view.internal.skin;

import org.jspecify.annotations.NullMarked;
