<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jolsrd</groupId>
    <artifactId>jolsrd-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>simulator</artifactId>
  <description>Many routers on virtual time, exchanging encoded packets</description>

  <dependencies>
    <dependency>
      <groupId>jolsrd</groupId>
      <artifactId>protocol-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
