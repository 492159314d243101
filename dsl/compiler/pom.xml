<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>atoll.compiler</artifactId>
  <description>From text to runtime models and studies, with diagnostics; and the Java API.</description>

  <dependencies>
    <dependency>
      <groupId>atoll</groupId>
      <artifactId>atoll.runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>atoll</groupId>
      <artifactId>atoll.grammar</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Its other libraries serve annotations, ontologies, validation and writing, which Atoll does not use. -->
    <dependency>
      <groupId>org.sbml.jsbml</groupId>
      <artifactId>jsbml-core</artifactId>
      <version>1.6.1</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <!-- JSBML's reader does not load without this library's parser of dates. -->
    <dependency><groupId>org.w3c.jigsaw</groupId><artifactId>jigsaw</artifactId><version>2.2.6</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <!-- The manual's pages on diagnostics are also what "atoll explain" and the editors show. -->
      <resource>
        <directory>../../docs/diagnostics</directory>
        <targetPath>atoll/explanation</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
