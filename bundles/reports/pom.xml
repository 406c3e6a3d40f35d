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
      <artifactId>smradio-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-files</artifactId>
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
      <groupId>org.smradio</groupId>
      <artifactId>smradio-json</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
    <!-- bnd.bnd embeds these, so they cost nothing until they are used. -->
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>de.rototor.pdfbox</groupId>
      <artifactId>graphics2d</artifactId>
      <version>3.0.3</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
