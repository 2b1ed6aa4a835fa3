package dev.kinora.testkit;

import java.io.IOException;
import java.nio.file.Path;

/** Answers the requests for a path of a {@link LoopbackOrigin}, on any number of threads. */
@FunctionalInterface
public interface Responder {
  /** May block; closing the origin interrupts it. An {@link IOException} ends the connection. */
  OriginResponse respond(OriginRequest request) throws IOException, InterruptedException;

  /** Serves bytes, with ranges and an {@code ETag}. */
  static Responder of(byte[] bytes) {
    return StaticContent.of(bytes);
  }

  /** Serves a file of any size as it is at each request, with ranges and an {@code ETag}. */
  static Responder of(Path file) {
    return request -> StaticContent.respond(request, file);
  }

  /** Returns this responder with a fault. A fault added later sees the request first. */
  default Responder with(Fault fault) {
    return request -> fault.respond(request, this);
  }
}
