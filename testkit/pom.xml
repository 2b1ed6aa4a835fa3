<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-testkit</artifactId>
  <name>Kinora Test Kit</name>
  <description>Fake sources, decoders and outputs, and a loopback origin, for testing code that uses Kinora.</description>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-engine</artifactId>
    </dependency>
  </dependencies>
</project>
