package dev.kinora.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The command behind {@code fuzz/run}, whose header gives its use. */
public final class Main {
  private static final Path MODULE = Path.of(System.getProperty("kinora.root", "."), "fuzz");
  private static final Path KEPT = MODULE.resolve("src/test/resources");

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try {
      boolean keeps = arguments.length == 4 && arguments[0].equals("--keep");
      boolean well =
          keeps ? keep(arguments[1], Path.of(arguments[2]), arguments[3]) : fuzz(arguments);
      System.exit(well ? 0 : 1);
    } catch (IllegalArgumentException | NoSuchFileException e) {
      System.err.println(e);
      System.exit(2);
    }
  }

  private static boolean fuzz(String[] arguments) throws IOException, InterruptedException {
    List<String> names = new ArrayList<>();
    List<Path> seeds = new ArrayList<>();
    Path work = MODULE.resolve("target/work");
    int seconds = 300;
    for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (rest.hasNext() ? word : "") {
        case "--seconds" -> seconds = Integer.parseInt(rest.next());
        case "--seeds" -> seeds.add(Path.of(rest.next()).toRealPath());
        case "--work" -> work = Path.of(rest.next());
        default -> names.add(word);
      }
    }
    Map<String, Campaign> campaigns = new LinkedHashMap<>();
    for (String name : names.isEmpty() ? Targets.names() : names) {
      campaigns.put(name, new Campaign(name, work));
    }
    boolean well = true;
    for (Map.Entry<String, Campaign> each : campaigns.entrySet()) {
      List<Path> folders = new ArrayList<>(seeds);
      folders.add(KEPT.resolve(each.getKey()));
      well &= each.getValue().run(seconds, folders);
    }
    return well;
  }

  private static boolean keep(String targetName, Path file, String name) throws IOException {
    FuzzTarget target = Targets.named(targetName);
    byte[] input = Files.readAllBytes(file);
    String fault = Finding.faultOf(target, input);
    if (fault == null) {
      System.out.println(file + " finds no fault");
      return false;
    }
    byte[] small = Finding.shrink(target, input, fault);
    Path kept = Files.write(Files.createDirectories(KEPT.resolve(targetName)).resolve(name), small);
    System.out.println(kept + ": " + small.length + " bytes, " + fault);
    return true;
  }
}
