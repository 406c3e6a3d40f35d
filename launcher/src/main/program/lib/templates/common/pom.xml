<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>local</groupId>
  <artifactId>my-plugin</artifactId>
  <version>1.0.0</version>

  <properties>
    <!-- Where smradio is installed. Change it here if that moves, or give -Dsmradio.home=DIR. -->
    <smradio.home>SMRADIO_HOME</smradio.home>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The same code then gives the same jar, and stored results stay valid. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencies>
    <!-- smradio's jars are read where they are installed, so Maven never holds an old copy. Their version is unused. -->
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-api</artifactId>
      <version>installed</version>
      <scope>system</scope>
      <systemPath>${smradio.home}/bundles/smradio-api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-dsp</artifactId>
      <version>installed</version>
      <scope>system</scope>
      <systemPath>${smradio.home}/bundles/smradio-dsp.jar</systemPath>
    </dependency>
    <dependency>
      <!-- Reads text files and tables. -->
      <groupId>org.smradio</groupId>
      <artifactId>smradio-files</artifactId>
      <version>installed</version>
      <scope>system</scope>
      <systemPath>${smradio.home}/bundles/smradio-files.jar</systemPath>
    </dependency>
    <dependency>
      <!-- EJML and JTransforms. -->
      <groupId>org.smradio</groupId>
      <artifactId>smradio-numerics</artifactId>
      <version>installed</version>
      <scope>system</scope>
      <systemPath>${smradio.home}/bundles/smradio-numerics.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.smradio</groupId>
      <artifactId>smradio-testkit</artifactId>
      <version>installed</version>
      <scope>system</scope>
      <systemPath>${smradio.home}/lib/smradio-testkit.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <!-- Makes the jar an OSGi bundle that offers each class marked @Component. -->
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <configuration>
          <bnd>
            Bundle-SymbolicName: ${project.groupId}.${project.artifactId}
            -noextraheaders: true
            -noimportjava: true
          </bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
            <addMavenDescriptor>false</addMavenDescriptor>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
