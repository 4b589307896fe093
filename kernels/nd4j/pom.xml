<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.beamslot</groupId>
    <artifactId>beamslot-kernels</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>beamslot-kernels-nd4j</artifactId>
  <description>The back end on ND4J arrays and OpenBLAS.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.beamslot</groupId>
      <artifactId>beamslot-kernels-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.beamslot</groupId>
      <artifactId>beamslot-kernels-api</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
