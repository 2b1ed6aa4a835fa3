/** Data sources for files, data URIs, the class path and HTTP, and retries for any of them. */
@NullMarked
package dev.kinora.io;

import org.jspecify.annotations.NullMarked;
