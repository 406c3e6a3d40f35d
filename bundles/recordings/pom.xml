<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>smradio-recordings</artifactId>
  <description>SigMF and raw recordings, as radios.</description>

  <dependencies>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-output</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-json</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.smradio</groupId>
          <artifactId>smradio-fixtures</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
