<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.ide</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>atoll.product</artifactId>
  <packaging>eclipse-plugin</packaging>
  <description>The stand-alone workbench's window, menus and branding.</description>
</project>
