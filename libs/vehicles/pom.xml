<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridmoth</groupId>
    <artifactId>gridmoth-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gridmoth-vehicles</artifactId>
  <description>From vehicles to fleet limits, and back to a plan for each</description>

  <dependencies>
    <dependency>
      <groupId>io.gridmoth</groupId>
      <artifactId>gridmoth-model</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gridmoth</groupId>
      <artifactId>gridmoth-solver</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
