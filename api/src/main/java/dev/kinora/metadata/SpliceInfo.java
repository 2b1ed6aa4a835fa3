package dev.kinora.metadata;

/**
 * An SCTE-35 message, such as the cue for an ad break. It is due at its splice time if it has one.
 * The fields from {@code eventId} to {@code breakDurationMs} are those of a {@link #SPLICE_INSERT}.
 *
 * @param commandType the {@code splice_command_type}, or {@link #ENCRYPTED}
 * @param eventId the same in each repetition of an event, or {@link #NO_EVENT}
 * @param outOfNetwork whether a break starts here, rather than ends
 * @param cancelled whether the event with this id, announced earlier, is called off
 * @param breakDurationMs {@link dev.kinora.Player#TIME_UNSET} if not stated
 * @param section the whole {@code splice_info_section}, which also has the descriptors
 */
public record SpliceInfo(
    int commandType,
    long eventId,
    boolean outOfNetwork,
    boolean cancelled,
    long breakDurationMs,
    Bytes section)
    implements Metadata.Entry {
  /** The command that starts or ends a break. */
  public static final int SPLICE_INSERT = 5;

  /** The command that gives a time to the section's descriptors. */
  public static final int TIME_SIGNAL = 6;

  /** Stands for the command of a section that is encrypted. */
  public static final int ENCRYPTED = -1;

  /** The event id of any command but {@link #SPLICE_INSERT}. */
  public static final long NO_EVENT = -1;
}
