<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-bench</artifactId>
  <name>Kinora Bench</name>
  <description>Benchmarks. They are never installed or shipped.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <uncompiled>**/peer/**</uncompiled>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-player</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-swing</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-testkit</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${uncompiled}</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>class-path</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- vlcj is under the GPL, so no other build fetches it or compiles against it. -->
    <profile>
      <id>peers</id>
      <properties>
        <uncompiled>nothing</uncompiled>
      </properties>
      <dependencies>
        <dependency>
          <groupId>uk.co.caprica</groupId>
          <artifactId>vlcj</artifactId>
          <version>4.8.3</version>
        </dependency>
        <!-- Its grabber needs only the FFmpeg that Kinora uses too. -->
        <dependency>
          <groupId>org.bytedeco</groupId>
          <artifactId>javacv</artifactId>
          <version>1.5.13</version>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
