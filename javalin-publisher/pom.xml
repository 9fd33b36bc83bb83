<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.colophon</groupId>
    <artifactId>colophon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>javalin-publisher</artifactId>
  <description>The filter as a Javalin plugin, and a server for a folder.</description>

  <dependencies>
    <dependency>
      <groupId>dev.colophon</groupId>
      <artifactId>servlet-filter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The module and the badge element, which the filter serves if they are there. -->
    <dependency>
      <groupId>dev.colophon</groupId>
      <artifactId>wasm-bundle</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
      <version>7.3.0</version>
    </dependency>
  </dependencies>
</project>
