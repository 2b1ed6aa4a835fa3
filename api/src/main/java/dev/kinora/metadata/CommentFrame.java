package dev.kinora.metadata;

/** An ID3 comment. */
public record CommentFrame(String language, String description, String text)
    implements Metadata.Entry {}
