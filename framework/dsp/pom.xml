<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>smradio-dsp</artifactId>
  <description>Signal-processing kernels, on the Vector API and in plain Java.</description>

  <dependencies>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-numerics</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <!-- The only way to silence the incubator warning on JDK 17. There it hides most lint too; 25 shows it. -->
            <arg>-Xlint:none</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <!-- The kernels' tests run again for each other implementation and width. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>plain</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm}</argLine>
              <groups>kernels</groups>
              <reportNameSuffix>plain</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${test.vector} -Dsmradio.vector.bits=128</argLine>
              <groups>kernels</groups>
              <reportNameSuffix>128-bits</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>512-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${test.vector} -Dsmradio.vector.bits=512</argLine>
              <groups>kernels</groups>
              <reportNameSuffix>512-bits</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
        <configuration>
          <argLine>${test.jvm} ${test.vector}</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
