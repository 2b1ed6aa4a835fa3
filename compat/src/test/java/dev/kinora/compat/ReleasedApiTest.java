package dev.kinora.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each library's exports, and the command's flags, to the files in {@code listing}. */
class ReleasedApiTest {
  private static final Path CHECKOUT = Path.of("..");
  private static final Path LISTINGS = Path.of("listing");
  private static final String COMMAND = "command";

  /** Returns the modules that export something now, and those that ever did. */
  static Set<String> libraries() throws IOException {
    Set<String> names = new TreeSet<>();
    try (Stream<Path> modules = Files.list(CHECKOUT);
        Stream<Path> listings = Files.list(LISTINGS)) {
      for (Path module : modules.toList()) {
        if (!ExportedApi.sourcesOf(module).isEmpty()) {
          names.add(module.getFileName().toString());
        }
      }
      listings.forEach(file -> names.add(file.getFileName().toString().replace(".txt", "")));
    }
    names.remove(COMMAND);
    return names;
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aLibraryExportsWhatIsListedAndDocumentsIt(String module) throws IOException {
    List<Path> sources = ExportedApi.sourcesOf(CHECKOUT.resolve(module));
    assertThat(sources).as("the exported sources of %s", module).isNotEmpty();
    ExportedApi api = ExportedApi.read(sources);

    compare(module, api.listing);
    assertThat(api.undocumented).as("exported without Javadoc").isEmpty();
  }

  @Test
  void theCommandHasTheFlagsThatAreListed() throws IOException {
    compare(COMMAND, CommandFlags.read());
  }

  private static void compare(String name, Listing present) throws IOException {
    Path file = LISTINGS.resolve(name + ".txt");
    Listing released = Listing.parse(Files.exists(file) ? Files.readAllLines(file) : List.of());

    assertThat(present.breaksOf(released)).as("breaks of compat/%s", file).isEmpty();
    if (Boolean.getBoolean("kinora.listing.update")) {
      Files.writeString(file, present.toString());
    } else {
      assertThat(present.without(released))
          .as("not in compat/%s; hide it, or run compat/update to release it for good", file)
          .isEmpty();
    }
  }
}
