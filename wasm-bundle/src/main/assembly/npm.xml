<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>npm</id>
  <formats>
    <format>tgz</format>
  </formats>
  <!-- As npm pack lays it out. -->
  <baseDirectory>package</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/package</directory>
      <outputDirectory/>
      <!-- Or the builder's umask would show. -->
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
