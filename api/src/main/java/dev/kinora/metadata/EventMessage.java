package dev.kinora.metadata;

/**
 * A DASH event ({@code emsg}).
 *
 * @param schemeIdUri says how to read the value and the data
 * @param durationMs {@link dev.kinora.Player#TIME_UNSET} if unknown
 * @param id the same in each repetition of an event, within its scheme and value
 */
public record EventMessage(
    String schemeIdUri, String value, long durationMs, long id, Bytes messageData)
    implements Metadata.Entry {}
