package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.DataSource;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClasspathSourceTest {
  @TempDir Path folder;

  @Test
  void findsResourcesOfTheContextClassLoaderWithOrWithoutASlash() throws IOException {
    DataSource source = DefaultDataSource.builder().build();
    for (String prefix : List.of("classpath:", "classpath:/", "classpath:///")) {
      assertThat(read(source, URI.create(prefix + "dev/kinora/io/Streams.class")))
          .startsWith(0xCA, 0xFE, 0xBA, 0xBE);
    }
  }

  @Test
  void readsEscapedNamesButNotFoldersOrWhatIsOutside() throws IOException {
    Path root = folder.resolve("root");
    Files.write(Files.createDirectories(root.resolve("a b")).resolve("c"), noise(5));
    Files.write(folder.resolve("outside"), noise(5));
    Path jar = folder.resolve("a.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("packed/"));
    }
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {root.toUri().toURL(), jar.toUri().toURL()}, null)) {
      DataSource source = DefaultDataSource.builder().setClassLoader(loader).build();
      assertThat(read(source, URI.create("classpath:/a%20b/c"))).isEqualTo(noise(5));
      assertThat(failure(source, URI.create("classpath:/a%20b")))
          .hasMessageEndingWith("is a folder");
      assertThat(failure(source, URI.create("classpath:/packed")))
          .hasMessageEndingWith("is a folder");
      assertThat(failure(source, URI.create("classpath:/../outside")))
          .hasMessage("classpath:/../outside: no such resource");
    }
  }
}
