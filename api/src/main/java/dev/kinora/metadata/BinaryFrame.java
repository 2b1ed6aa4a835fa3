package dev.kinora.metadata;

/** An ID3 frame of any other kind, as it is. */
public record BinaryFrame(String id, Bytes data) implements Metadata.Entry {}
