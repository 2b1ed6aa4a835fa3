<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kinora-app</artifactId>
  <name>Kinora App</name>
  <description>The kinora command and the desktop player.</description>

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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.21.4</version>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
