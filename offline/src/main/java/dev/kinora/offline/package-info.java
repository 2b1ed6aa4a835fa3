/** Media kept on disk: the cache and downloads. */
@NullMarked
package dev.kinora.offline;

import org.jspecify.annotations.NullMarked;
