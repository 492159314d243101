<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.ide</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../ide/pom.xml</relativePath>
  </parent>
  <artifactId>atoll.site.proof</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>Builds an Eclipse without Atoll, and installs Atoll into it from the update site alone.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <environments combine.self="override">
            <environment><os>linux</os><ws>gtk</ws><arch>x86_64</arch></environment>
          </environments>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <id>materialize</id>
            <goals><goal>materialize-products</goal></goals>
          </execution>
          <execution>
            <id>install-from-site</id>
            <phase>integration-test</phase>
            <goals><goal>director</goal></goals>
            <configuration>
              <repositories>${project.baseUri}../site/target/repository</repositories>
              <installIUs>atoll.feature.feature.group</installIUs>
              <destination>${project.build.directory}/products/plain/linux/gtk/x86_64</destination>
              <profile>DefaultProfile</profile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
