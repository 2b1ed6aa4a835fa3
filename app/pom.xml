<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.kinora</groupId>
    <artifactId>kinora-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>kinora-app</artifactId>
  <name>Kinora App</name>
  <description>The kinora command and the desktop player.</description>

  <properties>
    <!-- The app is delivered as an archive, and is no library. -->
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.build.timestamp.format>yyyy-MM-dd'T'HH:mm:ss.SSSXXX</maven.build.timestamp.format>
    <build.start>${maven.build.timestamp}</build.start>
    <dbus.version>5.2.2</dbus.version>
    <dist>${project.build.directory}/kinora</dist>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-offline</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-paint</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-player</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-streaming</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-swing</artifactId>
    </dependency>
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf</artifactId>
      <version>3.8</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.hypfvieh</groupId>
      <artifactId>dbus-java-core</artifactId>
      <version>${dbus.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.hypfvieh</groupId>
      <artifactId>dbus-java-transport-native-unixsocket</artifactId>
      <version>${dbus.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Only dbus-java logs through SLF4J, and a missing bus is nothing to report. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.kinora</groupId>
      <artifactId>kinora-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <!-- Keeps the tests' players off the desktop of whoever runs them. -->
            <DBUS_SESSION_BUS_ADDRESS>disabled:</DBUS_SESSION_BUS_ADDRESS>
          </environmentVariables>
        </configuration>
      </plugin>
      <!-- Lays out target/kinora. A running command keeps its jars, as none is written over. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>dist</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${dist}.new"/>
                <copy todir="${dist}.new/lib" flatten="true">
                  <file file="${project.build.directory}/${project.build.finalName}.jar"/>
                  <restrict>
                    <path refid="maven.runtime.classpath"/>
                    <name name="**/*.jar" handledirsep="true"/>
                  </restrict>
                </copy>
                <copy todir="${dist}.new">
                  <fileset dir="${project.basedir}/src/main/dist"/>
                  <fileset dir="${project.basedir}/.." includes="LICENSE NOTICE"/>
                </copy>
                <chmod file="${dist}.new/bin/kinora" perm="755"/>
                <delete dir="${dist}"/>
                <move file="${dist}.new" tofile="${dist}"/>
                <!-- A first run prepares the class-data archive. -->
                <exec executable="${dist}/bin/kinora" osfamily="unix" outputproperty="version">
                  <arg value="--version"/>
                </exec>
                <!-- The launcher builds again if any source is newer than this. -->
                <touch file="${dist}.stamp" datetime="${build.start}" pattern="${maven.build.timestamp.format}"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- On unless -Dquick is given, as the launcher does. -->
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>archive</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="top" value="kinora-${project.version}"/>
                    <delete file="${project.build.directory}/${top}.zip"/>
                    <!-- Nearly all of it is jars, which are compressed already. -->
                    <zip destfile="${project.build.directory}/${top}.zip" compress="false">
                      <zipfileset dir="${dist}" prefix="${top}" excludes="bin/kinora cache/**"/>
                      <zipfileset dir="${dist}" prefix="${top}" includes="bin/kinora" filemode="755"/>
                    </zip>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Makes target/image: the app with a Java runtime of its own. -->
    <profile>
      <id>jpackage</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>jpackage</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="${project.build.directory}/image"/>
                    <sync todir="${project.build.directory}/image-input">
                      <fileset dir="${dist}" excludes="cache/**"/>
                    </sync>
                    <exec executable="${java.home}/bin/jpackage" failonerror="true">
                      <arg line="--type app-image --name kinora --main-class dev.kinora.app.Main"/>
                      <arg value="--input"/>
                      <arg file="${project.build.directory}/image-input"/>
                      <arg value="--main-jar"/>
                      <arg value="lib/${project.build.finalName}.jar"/>
                      <arg value="--dest"/>
                      <arg file="${project.build.directory}/image"/>
                      <!-- No code names the last three: screen readers, TLS and old encodings need them. -->
                      <arg line="--add-modules java.desktop,java.logging,java.management,java.sql,jdk.net,jdk.security.auth,jdk.unsupported,jdk.accessibility,jdk.crypto.ec,jdk.charsets"/>
                      <arg value="--java-options"/>
                      <arg value="-XX:+UseG1GC -XX:MaxGCPauseMillis=10 -XX:-UsePerfData -Xlog:disable -Xlog:all=warning:stderr --enable-native-access=ALL-UNNAMED"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
