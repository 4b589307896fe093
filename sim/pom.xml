<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.beamslot</groupId>
    <artifactId>beamslot</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>beamslot-sim</artifactId>
  <packaging>pom</packaging>
  <description>Channels, traffic, queues, runs, files, reports and the command line.</description>

  <modules>
    <module>support</module>
    <module>channel</module>
    <module>files</module>
    <module>api</module>
    <module>policies</module>
    <module>core</module>
    <module>run</module>
    <module>report</module>
    <module>cli</module>
    <module>python</module>
  </modules>

  <profiles>
    <profile>
      <!-- Spark is a large download that only users of a cluster need. -->
      <id>spark</id>
      <modules>
        <module>spark</module>
      </modules>
    </profile>
  </profiles>
</project>
