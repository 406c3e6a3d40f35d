<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>smradio-hw</artifactId>
  <description>Radio drivers. They see the framework and what the native ones share, and nothing else.</description>
  <packaging>pom</packaging>

  <modules>
    <module>native</module>
    <module>standins</module>
    <module>uhd</module>
    <module>soapy</module>
    <module>hackrf</module>
    <module>zmq</module>
  </modules>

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
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>
</project>
