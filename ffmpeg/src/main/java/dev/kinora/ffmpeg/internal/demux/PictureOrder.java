package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.Packet.NO_TIME;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the presentation times that a container leaves out, from the order in which the pictures
 * are shown. Packets come out in the order they went in, each once its time is known.
 */
final class PictureOrder {
  /** What a container's timestamps are worth. */
  enum Stamps {
    /** Those that are there are right, and the pictures between follow on without a gap. */
    SOME,
    /** They rise in decoding order: the nth says when the nth picture is shown, whichever it is. */
    IN_DECODING_ORDER
  }

  /** A picture that is always put off by later ones is damaged, and must not hold the rest up. */
  private static final int MAX_WAITING = 128;

  private static final class Picture {
    final Packet packet;
    final long rank;
    boolean settled;

    Picture(Packet packet, long rank) {
      this.packet = packet;
      this.rank = rank;
    }
  }

  private final Stamps stamps;
  private final int depth;
  private final long delay;
  private final long usualDuration;
  private final Deque<Picture> waiting = new ArrayDeque<>();
  private final Deque<Long> slots = new ArrayDeque<>();
  private final Queue<Picture> unplaced =
      new PriorityQueue<>(Comparator.comparingLong(picture -> picture.rank));
  private long next = NO_TIME;
  private boolean atStart = true;
  private boolean seenKeyframe;

  /**
   * Creates the order for one track, with times in its ticks.
   *
   * @param depth the most packets that can come before a picture and be shown after it
   * @param delay how long after its turn to be decoded a picture's turn to be shown comes
   * @param usualDuration for a packet that has none
   */
  PictureOrder(Stamps stamps, int depth, long delay, long usualDuration) {
    this.stamps = stamps;
    this.depth = depth;
    this.delay = delay;
    this.usualDuration = usualDuration;
  }

  /** Takes a packet. From one keyframe to the next, pictures are shown by rising rank. */
  void add(Packet packet, long rank) {
    if (packet.keyframe || waiting.size() > MAX_WAITING) {
      drain();
    }
    seenKeyframe |= packet.keyframe;
    Picture picture = new Picture(packet, rank);
    picture.settled = stamps == Stamps.SOME && packet.pts != NO_TIME;
    slots.add(packet.dts);
    if (stamps == Stamps.IN_DECODING_ORDER) {
      packet.dts = NO_TIME;
    }
    waiting.add(picture);
    unplaced.add(picture);
    if (unplaced.size() > depth) {
      placeNext();
    }
  }

  /** Says that no picture to come is shown before those that were added. */
  void drain() {
    while (!unplaced.isEmpty()) {
      placeNext();
    }
  }

  /** Returns the next packet, if it is ready. It has no time only if nothing says what that is. */
  @Nullable Packet poll() {
    Picture first = waiting.peek();
    return first != null && first.settled ? waiting.remove().packet : null;
  }

  /** Closes the packets in hand, after which the next can be from anywhere in the track. */
  void clear() {
    waiting.forEach(picture -> picture.packet.close());
    waiting.clear();
    unplaced.clear();
    slots.clear();
    next = NO_TIME;
    atStart = false;
    seenKeyframe = false;
  }

  private void placeNext() {
    Picture picture = unplaced.remove();
    Packet packet = picture.packet;
    long slot = slots.remove();
    if (!picture.settled) {
      if (slot != NO_TIME && (stamps == Stamps.IN_DECODING_ORDER || (atStart && next == NO_TIME))) {
        packet.pts = slot + delay;
      } else {
        packet.pts = atStart && next == NO_TIME ? 0 : next;
      }
      picture.settled = true;
    }
    if (packet.pts == NO_TIME) {
      return;
    }
    if (waiting.contains(picture)) {
      // Nothing from the oldest packet in hand onwards is shown earlier than this picture.
      for (Picture earlier : waiting) {
        earlier.packet.dts = earlier.packet.dts == NO_TIME ? packet.pts : earlier.packet.dts;
        if (earlier == picture) {
          break;
        }
      }
    }
    // Before the first keyframe, the picture shown next may be one that the seek passed over.
    if (atStart || seenKeyframe) {
      next = packet.pts + (packet.duration > 0 ? packet.duration : usualDuration);
    }
  }
}
