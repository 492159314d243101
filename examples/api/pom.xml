<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own that uses Atoll's Java API. After "./build package": mvn -q compile exec:java -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>reef</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- Or wherever atoll-VERSION-maven.zip was unpacked. -->
    <atoll.repository>${project.baseUri}../../features/api/target/repository</atoll.repository>
    <exec.mainClass>example.Refuge</exec.mainClass>
    <exec.cleanupDaemonThreads>false</exec.cleanupDaemonThreads>
  </properties>

  <repositories>
    <repository>
      <id>atoll</id>
      <url>${atoll.repository}</url>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>atoll</groupId>
      <artifactId>atoll.compiler</artifactId>
      <version>0.1.0-SNAPSHOT</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
    </plugins>
  </build>
</project>
