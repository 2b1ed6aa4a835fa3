<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-streaming</artifactId>
  <name>Kinora Streaming</name>
  <description>DASH, HLS and SmoothStreaming.</description>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-containers</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
