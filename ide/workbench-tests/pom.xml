<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>atoll</groupId>
    <artifactId>atoll.ide</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>atoll.workbench.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <description>Drives the real workbench. It needs a display.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- The same bundles as the product has. -->
          <dependency-resolution>
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>atoll.feature</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>atoll.launchers</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>atoll.platform</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <useUIThread>true</useUIThread>
          <product>atoll.product.atoll</product>
          <application>atoll.product.application</application>
          <argLine>-Xss16m -Xms256m -Djava.awt.headless=true</argLine>
          <failIfNoTests>false</failIfNoTests>
          <systemProperties>
            <atoll.root>${maven.multiModuleProjectDirectory}</atoll.root>
          </systemProperties>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
