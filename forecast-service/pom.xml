<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridmoth</groupId>
    <artifactId>gridmoth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gridmoth-forecast-service</artifactId>
  <description>Takes forecasts and publishes them</description>

  <dependencies>
    <dependency>
      <groupId>io.gridmoth</groupId>
      <artifactId>gridmoth-events</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gridmoth</groupId>
      <artifactId>gridmoth-http</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
