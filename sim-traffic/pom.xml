<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lowtide</groupId>
    <artifactId>lowtide</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>sim-traffic</artifactId>
  <description>Generated and measured traffic, and demand estimators.</description>

  <dependencies>
    <dependency>
      <groupId>org.lowtide</groupId>
      <artifactId>sim-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
