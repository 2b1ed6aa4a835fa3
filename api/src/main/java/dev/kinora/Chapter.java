package dev.kinora;

import org.jspecify.annotations.Nullable;

/**
 * A named part of a media item.
 *
 * @param title plain text from the media, or null if it has none
 */
public record Chapter(@Nullable String title, long startMs, long endMs) {}
