<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.colophon</groupId>
    <artifactId>colophon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>browser-extension</artifactId>
  <description>Badges and details for Chromium.</description>
  <packaging>pom</packaging>

  <dependencies>
    <!-- Only so that the Wasm module is built first. -->
    <dependency>
      <groupId>dev.colophon</groupId>
      <artifactId>wasm-bundle</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/chromium</outputDirectory>
              <resources>
                <resource>
                  <directory>src/main/js</directory>
                </resource>
                <resource>
                  <directory>src/main/manifest</directory>
                  <filtering>true</filtering>
                </resource>
                <resource>
                  <directory>../wasm-bundle/target/package</directory>
                  <targetPath>core</targetPath>
                  <excludes>
                    <exclude>package.json</exclude>
                  </excludes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>colophon</finalName>
              <descriptors>
                <descriptor>src/main/assembly/chromium.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
