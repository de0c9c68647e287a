<?xml version="1.0" encoding="UTF-8"?>
<!-- For distributions without dpkg. It runs from wherever it is unpacked. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>tarball</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>jolsrd</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/dist</directory>
      <outputDirectory/>
      <excludes>
        <exclude>lib/jolsrd.jsa</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../src</directory>
      <outputDirectory>share</outputDirectory>
      <includes>
        <include>etc/*</include>
        <include>man/*</include>
        <include>completion/*</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>share</outputDirectory>
      <includes>
        <include>systemd/*</include>
        <include>docs/*</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
