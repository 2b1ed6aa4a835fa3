/** Not part of the API: anything here may change. Saves files and streams into folders. */
@NullMarked
package dev.kinora.offline.internal.download;

import org.jspecify.annotations.NullMarked;
