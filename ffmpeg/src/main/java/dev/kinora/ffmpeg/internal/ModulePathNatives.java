package dev.kinora.ffmpeg.internal;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/**
 * Shows JavaCPP the libraries in jars that lie on the module path unresolved. Their modules are
 * named after a platform, so portable code cannot require them, and no class loader then sees them.
 */
final class ModulePathNatives {
  private static final String SEARCH_PATH = "platform.preloadpath";

  private ModulePathNatives() {}

  static void reveal() throws IOException {
    String modulePath = System.getProperty("jdk.module.path");
    if (modulePath == null || !Loader.class.getModule().isNamed()) {
      return;
    }
    ModuleFinder finder =
        ModuleFinder.of(
            Stream.of(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new));
    String platform = Loader.getPlatform();
    for (String library : List.of("javacpp", "ffmpeg")) {
      String module = "org.bytedeco." + library + "." + platform.replace('-', '.');
      Optional<URI> jar = finder.find(module).flatMap(ModuleReference::location);
      if (jar.isPresent() && ModuleLayer.boot().findModule(module).isEmpty()) {
        URI folder =
            URI.create("jar:" + jar.get() + "!/org/bytedeco/" + library + "/" + platform + "/");
        File unpacked = Loader.cacheResource(folder.toURL());
        Loader.loadProperties()
            .merge(
                SEARCH_PATH, unpacked.getPath(), (old, added) -> old + File.pathSeparator + added);
      }
    }
  }
}
