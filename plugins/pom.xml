<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>smradio-plugins</artifactId>
  <description>What every plugin bundle may see: the framework, and nothing else.</description>
  <packaging>pom</packaging>

  <modules>
    <module>modulations</module>
    <module>waveforms</module>
    <module>channels</module>
    <module>receivers</module>
    <module>estimators</module>
    <module>codes</module>
    <module>baselines</module>
    <module>lpsm</module>
    <module>glpsm</module>
    <module>zp-sc</module>
    <module>prpp-sm</module>
    <module>half-symbol</module>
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
      <groupId>org.smradio</groupId>
      <artifactId>smradio-files</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>
</project>
