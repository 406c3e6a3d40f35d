<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.smradio</groupId>
    <artifactId>smradio-plugins</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>smradio-receivers</artifactId>
  <description>The receivers that several papers share: zf, mmse, ml, ep and k-best.</description>
</project>
