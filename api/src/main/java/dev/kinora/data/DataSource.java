package dev.kinora.data;

import java.io.IOException;

/**
 * Opens resources for reading. One instance serves any number of threads and streams.
 *
 * <p>Calls block, and are made on loader threads.
 */
@FunctionalInterface
public interface DataSource {
  /**
   * Opens a range of a resource. A range that starts exactly at the end is empty, and one that
   * reaches past the end stops there.
   *
   * @param cancellation ends this call, and any read of the returned stream, with an {@link
   *     java.io.InterruptedIOException}
   * @throws LoadException if the resource cannot be read, or the range starts past its end
   */
  DataStream open(DataSpec spec, Cancellation cancellation) throws IOException;
}
