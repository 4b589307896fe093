<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.beamslot</groupId>
    <artifactId>beamslot</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>beamslot-kernels</artifactId>
  <packaging>pom</packaging>
  <description>Batched complex linear algebra.</description>

  <modules>
    <module>api</module>
    <module>simd</module>
    <module>nd4j</module>
    <module>cuda</module>
  </modules>
</project>
