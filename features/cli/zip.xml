<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli</id>
  <formats><format>zip</format></formats>
  <files>
    <file><source>bin/atoll</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
    <file><source>bin/atoll.cmd</source><outputDirectory>bin</outputDirectory><lineEnding>crlf</lineEnding></file>
    <file><source>../../dsl/cli/target/atoll.jar</source><outputDirectory>lib</outputDirectory></file>
    <file><source>target/atoll.bash</source><outputDirectory>completion</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet><directory>../../dsl/cli/src/main/launcher</directory><outputDirectory>lib</outputDirectory></fileSet>
    <fileSet>
      <directory>../..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICEN?E*</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
      <!-- Scripts that need the checkout, and what using the examples leaves. -->
      <excludes>
        <exclude>docs/gallery/draw</exclude>
        <exclude>examples/auto/compare</exclude>
        <exclude>examples/benchmarks/**</exclude>
        <exclude>**/results/**</exclude>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
    <fileSet><directory>licences</directory><includes><include>*.txt</include></includes></fileSet>
    <fileSet><directory>target/licences</directory><outputDirectory>licences</outputDirectory></fileSet>
  </fileSets>
  <!-- What the language server needs beyond atoll.jar. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/lsp</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>atoll:atoll.editing</include>
        <include>org.eclipse.xtext:org.eclipse.xtext.ide</include>
        <include>org.eclipse.emf:org.eclipse.emf.ecore.change</include>
        <include>org.eclipse.lsp4j:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
