package dev.kinora.data;

import dev.kinora.ErrorCode;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** A server answered with a status that is neither success nor a redirect to follow. */
public final class HttpStatusException extends LoadException {
  /** The status, such as 404. */
  public final int statusCode;

  /** The response headers, keyed by lower-case name. */
  public final Map<String, List<String>> headers;

  /** Describes a refusal of a request for a resource. */
  public HttpStatusException(URI uri, int statusCode, Map<String, List<String>> headers) {
    super(ErrorCode.HTTP_STATUS, uri, ("HTTP " + statusCode + " " + phrase(statusCode)).strip());
    this.statusCode = statusCode;
    this.headers = Map.copyOf(headers);
  }

  /** The server's own phrase is not used: HTTP/2 has none, and it could say anything. */
  private static String phrase(int statusCode) {
    return switch (statusCode) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 402 -> "Payment Required";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 407 -> "Proxy Authentication Required";
      case 408 -> "Request Timeout";
      case 410 -> "Gone";
      case 416 -> "Range Not Satisfiable";
      case 429 -> "Too Many Requests";
      case 451 -> "Unavailable For Legal Reasons";
      case 500 -> "Internal Server Error";
      case 501 -> "Not Implemented";
      case 502 -> "Bad Gateway";
      case 503 -> "Service Unavailable";
      case 504 -> "Gateway Timeout";
      default -> "";
    };
  }
}
