<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jolsrd</groupId>
    <artifactId>jolsrd-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>packet-codec</artifactId>
  <description>OLSR messages as immutable values, and their bytes</description>

  <build>
    <plugins>
      <!-- Other modules' tests read the captures too. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
