/** Times the reading of long manifests beside a bare pass over their bytes. */
@NullMarked
package dev.kinora.bench.manifest;

import org.jspecify.annotations.NullMarked;
