/** HTTP on OkHttp, and what real servers do with it. */
@NullMarked
package dev.kinora.io.internal.http;

import org.jspecify.annotations.NullMarked;
