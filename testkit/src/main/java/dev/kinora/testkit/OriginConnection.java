package dev.kinora.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Speaks HTTP/1.1 on one socket, for requests without a body. */
final class OriginConnection {
  private final Socket socket;
  private final int number;
  private final InputStream in;
  private final OutputStream out;

  OriginConnection(Socket socket, int number) throws IOException {
    this.socket = socket;
    this.number = number;
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    out = socket.getOutputStream();
  }

  /** Answers requests until the connection is due to be closed. */
  void serve(Responder responder) throws IOException, InterruptedException {
    try {
      boolean keepAlive = true;
      while (keepAlive) {
        OriginRequest request = readRequest();
        keepAlive =
            write(responder.respond(request), request.method().equals("HEAD"))
                && !"close".equalsIgnoreCase(request.header("Connection"));
      }
    } catch (Breakdown breakdown) {
      switch (breakdown.kind) {
        case CLOSE -> {}
        case RESET -> socket.setSoLinger(true, 0);
        case STALL -> in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private OriginRequest readRequest() throws IOException {
    String[] requestLine = readLine().split(" ", 3);
    if (requestLine.length < 3) {
      throw new ProtocolException("not a request line");
    }
    Map<String, String> headers = new HashMap<>();
    for (String line = readLine(); !line.isEmpty(); line = readLine()) {
      String[] field = line.split(":", 2);
      if (field.length < 2) {
        throw new ProtocolException("not a header");
      }
      headers.merge(field[0].toLowerCase(Locale.ROOT), field[1].strip(), (a, b) -> a + ", " + b);
    }
    String[] target = requestLine[1].split("\\?", 2);
    String path = URLDecoder.decode(target[0].replace("+", "%2B"), UTF_8);
    return new OriginRequest(
        requestLine[0], path, target.length > 1 ? target[1] : "", headers, number);
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        throw new EOFException();
      } else if (b < ' ' && b != '\r' && b != '\t') {
        throw new ProtocolException("not text");
      }
      line.append((char) b);
    }
    return line.toString().strip();
  }

  /** Returns whether the connection can carry another response. */
  private boolean write(OriginResponse response, boolean headOnly)
      throws IOException, InterruptedException {
    StringBuilder head = new StringBuilder(response.statusLine()).append("\r\n");
    boolean hasLength = false;
    boolean closes = false;
    for (Map.Entry<String, String> header : response.headers()) {
      head.append(header.getKey()).append(": ").append(header.getValue()).append("\r\n");
      hasLength |= header.getKey().equalsIgnoreCase("Content-Length");
      closes |=
          header.getKey().equalsIgnoreCase("Connection")
              && header.getValue().equalsIgnoreCase("close");
    }
    boolean chunked = !hasLength && !closes;
    writeText(head + (chunked ? "Transfer-Encoding: chunked\r\n\r\n" : "\r\n"));
    if (!headOnly) {
      response.body().writeTo(new BodyStream(chunked));
      writeText(chunked ? "0\r\n\r\n" : "");
    }
    return !closes;
  }

  private void writeText(String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }

  /** Frames a body. Closing it leaves the socket open. */
  private final class BodyStream extends OutputStream {
    private final boolean chunked;

    BodyStream(boolean chunked) {
      this.chunked = chunked;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (!chunked) {
        out.write(bytes, offset, length);
      } else if (length > 0) {
        writeText(Integer.toHexString(length) + "\r\n");
        out.write(bytes, offset, length);
        writeText("\r\n");
      }
    }
  }
}
