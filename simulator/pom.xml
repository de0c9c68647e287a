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

  <properties>
    <!-- As for "jolsrd sim", this collector and huge pages make long simulations faster. -->
    <argLine>-Djunit.jupiter.execution.timeout.default=6m -XX:+UseParallelGC -Xms2g -XX:+UseTransparentHugePages</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>jolsrd</groupId>
      <artifactId>protocol-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
