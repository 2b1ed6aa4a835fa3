/** Not part of the API: anything here may change. What the XML manifests share. */
@NullMarked
package dev.kinora.streaming.internal.xml;

import org.jspecify.annotations.NullMarked;
