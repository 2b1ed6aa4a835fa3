package dev.kinora.player;

import dev.kinora.ErrorCode;
import dev.kinora.player.Offering.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What a seed does to a viewing, and from that alone, how the viewing must end.
 *
 * @param fromStart whether a live stream is watched from its start, and not joined at its edge
 * @param lasting a fault that never ends once it has begun, or null
 */
record FaultSchedule(
    Offering offering,
    Server server,
    long latencyUs,
    boolean fromStart,
    List<Spell> spells,
    Spell lasting) {
  /** How many times the default policy tries again. */
  private static final int RETRIES = 3;

  /** By this request for media a live stream has been opened, after which it is more patient. */
  private static final int UNDER_WAY = 8;

  /** How a server frames what it sends when it is well. */
  enum Server {
    /** With ranges and entity tags. */
    RANGES,
    /** Always whole, with a length and no validator. */
    PLAIN,
    /** Always whole, without a length. */
    CHUNKED
  }

  /** A fault, with the code and the words of the error that it gives if it lasts. */
  enum Kind {
    SERVER_ERROR(ErrorCode.HTTP_STATUS, "HTTP 50"),
    NOT_FOUND(ErrorCode.HTTP_STATUS, "HTTP 404"),
    RETRY_AFTER(ErrorCode.HTTP_STATUS, "HTTP 429"),
    /** For longer than a request waits. */
    RETRY_AFTER_AN_HOUR(ErrorCode.HTTP_STATUS, "HTTP 429"),
    RESET(ErrorCode.IO, "connection reset|closed early"),
    SHORT_BODY(ErrorCode.IO, "closed early"),
    NO_ANSWER(ErrorCode.IO, "timed out"),
    STALLED_BODY(ErrorCode.IO, "timed out"),
    /** A body in small pieces over some seconds; if it lasts, a byte every five. */
    TRICKLE(
        ErrorCode.STUCK,
        "has not opened in|next to nothing has loaded|stopped listing|no new segment"),
    /** Fewer redirects to the same place than are followed. */
    REDIRECTS(null, null),
    REDIRECT_LOOP(ErrorCode.IO, "too many redirects"),
    LENGTH_TOO_LONG(ErrorCode.IO, "closed early"),
    LENGTH_TOO_SHORT(ErrorCode.PARSING, ".");

    final ErrorCode code;
    final String words;

    Kind(ErrorCode code, String words) {
      this.code = code;
      this.words = words;
    }
  }

  /**
   * One faulty answer.
   *
   * @param amount from 0 up to 1: where in the body, how long, or how many
   */
  record Blow(Kind kind, double amount) {
    @Override
    public String toString() {
      return "%s %.2f".formatted(kind, amount);
    }
  }

  /**
   * Faulty answers in a row.
   *
   * @param request counts the requests of the role, and picks the resource that gets the answers
   */
  record Spell(Role role, int request, List<Blow> blows) {}

  static FaultSchedule clean(Offering offering) {
    return new FaultSchedule(offering, Server.RANGES, 0, true, List.of(), null);
  }

  static FaultSchedule draw(Random random) {
    Offering offering = pick(random, List.of(Offering.values()));
    // A whole file without a length is a broadcast, which cannot be resumed.
    Server server = Server.values()[random.nextInt(offering == Offering.PROGRESSIVE ? 2 : 3)];
    Spell lasting = random.nextInt(3) == 0 ? lasting(random, offering, server) : null;
    List<Spell> spells = new ArrayList<>();
    for (int count = 1 + random.nextInt(6); count > 0; count--) {
      Role role = random.nextInt(3) == 0 ? Role.MEDIA : pick(random, offering.roles);
      if (lasting == null || role != lasting.role) {
        spells.add(passing(random, offering, server, role));
      }
    }
    return new FaultSchedule(
        offering,
        server,
        pick(random, List.of(0L, 20_000L, 120_000L)),
        random.nextBoolean(),
        spells,
        lasting);
  }

  /** Returns whether the viewer must get every frame and all the sound. */
  boolean isRecoverable() {
    if (lasting == null) {
      return true;
    }
    boolean isWrongLength =
        lastingKind() == Kind.LENGTH_TOO_LONG || lastingKind() == Kind.LENGTH_TOO_SHORT;
    // A Content-Range tells the true length.
    return (isWrongLength && server == Server.RANGES)
        || lasting.role == Role.TIME
        || (lasting.role == Role.REFRESH && offering.followsTheClock());
  }

  Kind lastingKind() {
    return lasting.blows.get(0).kind;
  }

  ErrorCode expectedCode() {
    return lasting.role == Role.KEY ? ErrorCode.KEYS : lastingKind().code;
  }

  /** Draws a spell that the retries, or the patience of a live stream, must outlast. */
  private static Spell passing(Random random, Offering offering, Server server, Role role) {
    int request = requestOf(random, offering, role);
    boolean patient =
        offering.isLive() && (role == Role.REFRESH || (role == Role.MEDIA && request >= UNDER_WAY));
    List<Kind> kinds =
        new ArrayList<>(
            List.of(
                Kind.SERVER_ERROR,
                Kind.RETRY_AFTER,
                Kind.RESET,
                Kind.SHORT_BODY,
                Kind.NO_ANSWER,
                Kind.STALLED_BODY,
                Kind.TRICKLE));
    if (server != Server.CHUNKED) {
      kinds.add(Kind.LENGTH_TOO_LONG);
    }
    if (server == Server.RANGES) {
      // From any other server, such a body cannot be told from a complete one.
      kinds.add(Kind.LENGTH_TOO_SHORT);
    }
    List<Blow> blows = new ArrayList<>();
    switch (random.nextInt(patient ? 12 : 8)) {
      case 0 -> blows.addAll(blows(random, 1, List.of(Kind.REDIRECTS)));
      case 1 ->
          blows.addAll(
              blows(random, server == Server.RANGES ? 10 : RETRIES, List.of(Kind.SHORT_BODY)));
      case 8 -> blows.addAll(blows(random, 1 + random.nextInt(RETRIES), List.of(Kind.NOT_FOUND)));
      case 9 ->
          blows.addAll(blows(random, 1, List.of(Kind.REDIRECT_LOOP, Kind.RETRY_AFTER_AN_HOUR)));
      case 10, 11 ->
          blows.addAll(
              blows(
                  random,
                  4 + random.nextInt(3),
                  List.of(Kind.SERVER_ERROR, Kind.RETRY_AFTER, Kind.RESET, Kind.SHORT_BODY)));
      default -> blows.addAll(blows(random, 1 + random.nextInt(RETRIES), kinds));
    }
    return new Spell(role, request, blows);
  }

  private static Spell lasting(Random random, Offering offering, Server server) {
    Role role = pick(random, offering.roles);
    List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
    kinds.remove(Kind.REDIRECTS);
    if (role == Role.KEY || role == Role.TIME) {
      // These are so short that any trickle brings them.
      kinds.remove(Kind.TRICKLE);
    }
    if (offering == Offering.LIVE_MANIFESTLESS && role == Role.MEDIA) {
      // That is how such a stream ends.
      kinds.remove(Kind.NOT_FOUND);
    }
    boolean hasLength =
        server != Server.CHUNKED
            && !(offering == Offering.LIVE_DASH_LOW_LATENCY && role == Role.MEDIA);
    if (!hasLength || (server == Server.PLAIN && offering.isSliced())) {
      kinds.remove(Kind.LENGTH_TOO_LONG);
    }
    boolean showsTruncation =
        role == Role.KEY || offering == Offering.DASH || offering == Offering.SMOOTH;
    if (!hasLength || (server == Server.PLAIN && !showsTruncation)) {
      kinds.remove(Kind.LENGTH_TOO_SHORT);
    }
    boolean repeats = role == Role.MEDIA || role == Role.REFRESH;
    return new Spell(
        role, repeats ? requestOf(random, offering, role) : 0, blows(random, 1, kinds));
  }

  private static int requestOf(Random random, Offering offering, Role role) {
    return random.nextInt(
        switch (role) {
          case MEDIA -> offering.segments;
          case REFRESH -> 5;
          case PLAYLIST, INIT -> 2;
          case MANIFEST, TIME, KEY -> 1;
        });
  }

  private static List<Blow> blows(Random random, int count, List<Kind> kinds) {
    return Stream.generate(() -> new Blow(pick(random, kinds), random.nextDouble()))
        .limit(count)
        .toList();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
