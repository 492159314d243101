<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.ide</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>atoll.workbench</artifactId>
  <packaging>eclipse-plugin</packaging>
  <description>The editor, the views and the wizards, for any Eclipse.</description>

  <build>
    <resources>
      <resource>
        <directory>../../examples</directory>
        <targetPath>examples</targetPath>
        <excludes><exclude>api/**</exclude><exclude>benchmarks/**</exclude><exclude>**/results/**</exclude></excludes>
      </resource>
    </resources>
  </build>
</project>
