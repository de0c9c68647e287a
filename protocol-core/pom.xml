<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jolsrd</groupId>
    <artifactId>jolsrd-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>protocol-core</artifactId>
  <description>The routing protocols, free of sockets, threads, files and clocks</description>

  <dependencies>
    <dependency>
      <groupId>jolsrd</groupId>
      <artifactId>packet-codec</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jolsrd</groupId>
      <artifactId>packet-codec</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
