<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-javafx</artifactId>
  <name>Kinora JavaFX</name>
  <description>A JavaFX node that shows a player.</description>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-view</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjfx</groupId>
      <artifactId>javafx-graphics</artifactId>
      <version>21.0.12</version>
    </dependency>
    <!-- Both views are held to one contract, whose tests are here. -->
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-swing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-player</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
