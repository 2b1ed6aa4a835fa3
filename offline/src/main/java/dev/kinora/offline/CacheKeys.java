package dev.kinora.offline;

import dev.kinora.data.DataSpec;

/** Says which requests ask for the same resource, so that a signed URL can change. */
@FunctionalInterface
public interface CacheKeys {
  /** Returns the name of the resource, whatever part of it is asked for. It may hold secrets. */
  String keyOf(DataSpec spec);
}
