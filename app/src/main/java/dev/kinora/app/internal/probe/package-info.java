/** The probe command. */
@NullMarked
package dev.kinora.app.internal.probe;

import org.jspecify.annotations.NullMarked;
