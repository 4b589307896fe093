<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.beamslot</groupId>
    <artifactId>beamslot-sim</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>beamslot-sim-python</artifactId>
  <packaging>pom</packaging>
  <description>Lists the jars of the Python package: the command line without native back ends.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.beamslot</groupId>
      <artifactId>beamslot-sim-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>io.github.beamslot</groupId>
          <artifactId>beamslot-kernels-nd4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>io.github.beamslot</groupId>
          <artifactId>beamslot-kernels-cuda</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- setup.py reads this class path. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
