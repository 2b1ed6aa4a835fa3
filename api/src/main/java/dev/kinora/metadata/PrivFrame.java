package dev.kinora.metadata;

/** An ID3 frame whose meaning only its owner knows. */
public record PrivFrame(String owner, Bytes privateData) implements Metadata.Entry {}
