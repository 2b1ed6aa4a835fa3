package dev.kinora.metadata;

/**
 * An ID3 general object: a file of any type.
 *
 * @param filename text from the media, and not safe to use as a path
 */
public record GeobFrame(String mimeType, String filename, String description, Bytes data)
    implements Metadata.Entry {}
