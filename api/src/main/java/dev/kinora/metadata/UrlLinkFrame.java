package dev.kinora.metadata;

import org.jspecify.annotations.Nullable;

/**
 * An ID3 frame that holds a URL. The player never follows it.
 *
 * @param description what a {@code WXXX} frame or a linked picture ({@code APIC}) is about; null
 *     for others
 */
public record UrlLinkFrame(String id, @Nullable String description, String url)
    implements Metadata.Entry {}
