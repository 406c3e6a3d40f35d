<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>smradio-reports</artifactId>
  <description>Writes the results of a run: tables, the plot and the report.</description>

  <dependencies>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-experiment</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-simulation</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
