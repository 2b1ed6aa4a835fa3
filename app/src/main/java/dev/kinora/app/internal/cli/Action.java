package dev.kinora.app.internal.cli;

import dev.kinora.PlaybackException;

/** A command whose options have been parsed. To return is to succeed. */
public interface Action {
  void run() throws UsageException, PlaybackException;
}
