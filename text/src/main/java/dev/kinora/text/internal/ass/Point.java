package dev.kinora.text.internal.ass;

/** A place in the script's pixels, or in a drawing's units. Y grows downwards. */
public record Point(double x, double y) {}
