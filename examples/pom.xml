<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-examples</artifactId>
  <name>Kinora Examples</name>
  <description>Small programs that use Kinora. They are never installed or shipped.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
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
      <artifactId>kinora-javafx</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>module-path</id>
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
</project>
