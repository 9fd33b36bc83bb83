<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.colophon</groupId>
    <artifactId>colophon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>playwright-download</artifactId>
  <description>Downloads the Chromium that fits our Playwright, before anything is built.</description>

  <properties>
    <exec.mainClass>com.microsoft.playwright.CLI</exec.mainClass>
    <exec.args>install --no-shell chromium</exec.args>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>${playwright.version}</version>
    </dependency>
  </dependencies>
</project>
