<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-paint</artifactId>
  <name>Kinora Paint</name>
  <description>Lays out and draws subtitle cues with Java 2D.</description>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-text</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The fonts are copied in, because their artifact's module would require all of FlatLaf. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>default-font</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.formdev</groupId>
                  <artifactId>flatlaf-fonts-roboto</artifactId>
                  <version>2.137</version>
                  <overWrite>true</overWrite>
                  <includes>**/*-Regular.ttf,**/*-Italic.ttf,**/*-Bold*.ttf,**/LICENSE.txt</includes>
                  <outputDirectory>${project.build.outputDirectory}/dev/kinora/paint/internal/font</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
