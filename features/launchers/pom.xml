<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.ide</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../ide/pom.xml</relativePath>
  </parent>
  <artifactId>atoll.launchers</artifactId>
  <packaging>eclipse-feature</packaging>
  <description>The stand-alone workbench's branding and start scripts.</description>
</project>
