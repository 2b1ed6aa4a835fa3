package dev.kinora.player;

import dev.kinora.player.FaultSchedule.Blow;
import dev.kinora.player.FaultSchedule.Kind;
import dev.kinora.player.FaultSchedule.Server;
import dev.kinora.player.FaultSchedule.Spell;
import dev.kinora.player.Offering.Role;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.time.Clock;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Makes an origin on a {@link VirtualNetwork} keep to a schedule, and notes what it is asked. */
final class ScheduledFaults implements Fault {
  private static final int REDIRECTS_FOLLOWED = 20;
  private static final long LONGEST_WAIT_US = 30_000_000;

  /** What is taken for the size of a body that is still being made. */
  private static final int USUAL_BYTES = 200;

  final List<Kind> struck = new CopyOnWriteArrayList<>();

  /** The paths that the lasting fault has hit. */
  final Set<String> lost = ConcurrentHashMap.newKeySet();

  /** The requests that came sooner than a {@code Retry-After} allowed. */
  final List<String> tooSoon = new CopyOnWriteArrayList<>();

  private final FaultSchedule schedule;
  private final VirtualNetwork network;
  private final Clock clock;
  private final Consumer<String> log;
  private final Map<Role, Integer> counts = new EnumMap<>(Role.class);
  private final Map<String, Deque<Blow>> due = new HashMap<>();
  private final Map<String, Long> notBeforeUs = new HashMap<>();
  private final Set<String> delivered = new HashSet<>();

  ScheduledFaults(
      FaultSchedule schedule, VirtualNetwork network, Clock clock, Consumer<String> log) {
    this.log = log;
    this.schedule = schedule;
    this.network = network;
    this.clock = clock;
  }

  @Override
  public OriginResponse respond(OriginRequest request, Responder healthy)
      throws IOException, InterruptedException {
    Blow blow = blowFor(request);
    network.sleep(schedule.latencyUs());
    if (blow == null) {
      return framed(request, healthy);
    }
    boolean lasts = schedule.lasting() != null && schedule.lasting().blows().contains(blow);
    return switch (blow.kind()) {
      case SERVER_ERROR ->
          OriginResponse.status(List.of(500, 502, 503, 504).get((int) (4 * blow.amount())));
      case NOT_FOUND -> OriginResponse.status(404);
      case RETRY_AFTER -> refusal(request, 1 + (int) (5 * blow.amount()));
      case RETRY_AFTER_AN_HOUR -> refusal(request, 3_600);
      case NO_ANSWER -> Fault.noAnswer().respond(request, healthy);
      case REDIRECTS, REDIRECT_LOOP ->
          OriginResponse.redirect(
              302, request.path() + (request.query().isEmpty() ? "" : "?" + request.query()));
      default -> spoiled(request, framed(request, healthy), blow, lasts);
    };
  }

  private synchronized Blow blowFor(OriginRequest request) {
    Role first = schedule.offering().roleOf(request);
    Role role =
        schedule.offering().isLive() && delivered.contains(request.path()) ? Role.REFRESH : first;
    String name = nameOf(request);
    int number = counts.merge(role, 1, Integer::sum) - 1;
    Spell lasting = schedule.lasting();
    Blow blow;
    if (lasting != null && lasting.role() == role && number >= lasting.request()) {
      blow = lasting.blows().get(0);
      lost.add(request.path());
    } else {
      schedule.spells().stream()
          .filter(spell -> spell.role() == role && spell.request() == number)
          .forEach(spell -> due.putIfAbsent(role + name, answersOf(spell)));
      blow = due.getOrDefault(role + name, new ArrayDeque<>()).poll();
    }
    boolean arrives = blow == null || blow.kind() == Kind.TRICKLE;
    if (arrives && (first == Role.MANIFEST || first == Role.PLAYLIST)) {
      delivered.add(request.path());
    }
    String line =
        "%s ms %s %s %s"
            .formatted(
                clock.nowUs() / 1000,
                request.path() + "?" + request.query(),
                request.header("Range"),
                blow == null ? "" : blow);
    log.accept("\n" + line);
    if (blow != null) {
      struck.add(blow.kind());
    }
    if (clock.nowUs() < notBeforeUs.getOrDefault(name, 0L)) {
      tooSoon.add(line);
    }
    return blow;
  }

  private static Deque<Blow> answersOf(Spell spell) {
    Deque<Blow> answers = new ArrayDeque<>();
    for (Blow blow : spell.blows()) {
      int times =
          switch (blow.kind()) {
            case REDIRECTS -> 1 + (int) (blow.amount() * REDIRECTS_FOLLOWED);
            case REDIRECT_LOOP -> 1 + REDIRECTS_FOLLOWED;
            default -> 1;
          };
      answers.addAll(Collections.nCopies(times, blow));
    }
    return answers;
  }

  /** Names what a request is for, the same for each attempt. */
  private static String nameOf(OriginRequest request) {
    return request.path()
        + (request.query().contains("_HLS_") ? "" : request.query())
        + String.valueOf(request.header("Range")).replaceFirst(".*-", "");
  }

  private synchronized OriginResponse refusal(OriginRequest request, int seconds) {
    notBeforeUs.put(
        nameOf(request), clock.nowUs() + Math.min(LONGEST_WAIT_US, seconds * 1_000_000L));
    return OriginResponse.status(429).withHeader("Retry-After", seconds);
  }

  /** Returns the healthy answer in the manner of the schedule's server. */
  private OriginResponse framed(OriginRequest request, Responder healthy)
      throws IOException, InterruptedException {
    OriginResponse whole =
        healthy
            .respond(request.withoutHeader("Range"))
            .withoutHeader("Accept-Ranges")
            .withoutHeader("ETag");
    if (lengthOf(whole) <= 0 || schedule.server() == Server.PLAIN) {
      return whole;
    } else if (schedule.server() == Server.CHUNKED) {
      byte[] bytes = bytesOf(whole);
      return whole.withBody(out -> out.write(bytes)).withHeader("X-Size", bytes.length);
    }
    OriginResponse part = Responder.of(bytesOf(whole)).respond(request);
    for (Map.Entry<String, String> header : whole.withoutHeader("Content-Length").headers()) {
      part = part.plusHeader(header.getKey(), header.getValue());
    }
    return part;
  }

  private OriginResponse spoiled(
      OriginRequest request, OriginResponse response, Blow blow, boolean lasts)
      throws IOException, InterruptedException {
    long length = lengthOf(response);
    long size = Math.max(length, ManifestlessViewer.number(response, "X-Size"));
    size = size < 0 ? USUAL_BYTES : size;
    // Resuming gets past a fault that lets a byte through, so one that lasts lets none of a range.
    boolean isRange = response.statusLine().contains(" 206");
    long at = lasts && isRange ? 0 : (long) (size * blow.amount()) + (isRange ? 1 : 0);
    at = lasts && schedule.offering().isSliced() ? Math.min(at, 100) : at;
    Responder same = unused -> response;
    return switch (blow.kind()) {
      case RESET -> Fault.resetAfter(at).respond(request, same);
      case SHORT_BODY -> Fault.cutAfter(at).respond(request, same);
      case STALLED_BODY -> Fault.stallAfter(at).respond(request, same);
      case TRICKLE ->
          lasts
              ? trickled(response, 1, 5_000_000)
              : trickled(
                  response,
                  size == USUAL_BYTES ? 1_000 : 1 + (int) size / 12,
                  (long) (blow.amount() * 600_000));
      case LENGTH_TOO_LONG ->
          length <= 0 || (!lasts && isResumed(request))
              ? response
              : withLength(response, length + 1 + (long) (5_000 * blow.amount()));
      case LENGTH_TOO_SHORT ->
          length <= 1
              ? response
              : withLength(response, Math.max(1, (long) (length * (0.7 + blow.amount() / 5))));
      default -> throw new AssertionError(blow);
    };
  }

  /** A client cannot tell an answer that overstates the length from another version. */
  private boolean isResumed(OriginRequest request) {
    return schedule.server() == Server.PLAIN
        && !String.valueOf(request.header("Range")).startsWith("bytes=0-");
  }

  private static OriginResponse withLength(OriginResponse response, long length) {
    return response.withHeader("Content-Length", length).withHeader("Connection", "close");
  }

  private OriginResponse trickled(OriginResponse response, int pieceBytes, long pauseUs) {
    return new OriginResponse(
        response.statusLine(),
        response.headers(),
        socket ->
            response
                .body()
                .writeTo(
                    new FilterOutputStream(socket) {
                      @Override
                      public void write(byte[] bytes, int offset, int length) throws IOException {
                        for (int done = 0; done < length; done += pieceBytes) {
                          network.sleep(pauseUs);
                          out.write(bytes, offset + done, Math.min(pieceBytes, length - done));
                        }
                      }
                    }));
  }

  private static long lengthOf(OriginResponse response) {
    return ManifestlessViewer.number(response, "Content-Length");
  }

  private static byte[] bytesOf(OriginResponse response) throws IOException, InterruptedException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    response.body().writeTo(bytes);
    return bytes.toByteArray();
  }
}
