<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smradio-benchmarks</artifactId>
  <description>Measures speed beside the peers, and the kernels beside JTransforms and EJML. Never shipped.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-codes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-channels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-loopback</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
