package dev.kinora.offline;

import dev.kinora.data.DataSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which requests ask for the same resource, so that a signed URL can change. */
@FunctionalInterface
public interface CacheKeys {
  /** The whole URL and the request's headers, less Common Media Client Data. */
  CacheKeys DEFAULT = ignoringParameters();

  /** Returns the name of the resource, whatever part of it is asked for. It may hold secrets. */
  String keyOf(DataSpec spec);

  /** Returns keys like the default ones that also leave out some parameters of the query. */
  static CacheKeys ignoringParameters(String... names) {
    Set<String> ignored = new HashSet<>(List.of(names));
    ignored.add("CMCD");
    return spec -> {
      String query =
          Stream.of(Objects.toString(spec.uri.getRawQuery(), "").split("&", -1))
              .filter(parameter -> !ignored.contains(parameter.split("=", -1)[0]))
              .collect(Collectors.joining("&"));
      String headers =
          spec.headers.entrySet().stream()
              .map(
                  header ->
                      "\n" + header.getKey().toLowerCase(Locale.ROOT) + ": " + header.getValue())
              .filter(line -> !line.startsWith("\ncmcd-"))
              .sorted()
              .collect(Collectors.joining());
      return spec.uri.toString().replaceFirst("[?#].*", "") + "?" + query + headers;
    };
  }
}
