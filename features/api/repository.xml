<?xml version="1.0" encoding="UTF-8"?>
<project default="repository">
  <property name="group" location="target/repository/atoll"/>

  <macrodef name="module">
    <attribute name="name"/>
    <attribute name="folder"/>
    <attribute name="sources" default="src/main/java"/>
    <attribute name="stem" default="${group}/@{name}/${version}/@{name}-${version}"/>
    <sequential>
      <copy file="../../@{folder}/pom.xml" tofile="@{stem}.pom"/>
      <copy file="../../@{folder}/target/@{name}-${version}.jar" tofile="@{stem}.jar"/>
      <jar basedir="../../@{folder}/@{sources}" destfile="@{stem}-sources.jar"/>
    </sequential>
  </macrodef>

  <target name="repository">
    <delete dir="${group}"/>
    <copy file="../../pom.xml" tofile="${group}/atoll.parent/${version}/atoll.parent-${version}.pom"/>
    <module name="atoll.runtime" folder="runtime"/>
    <module name="atoll.grammar" folder="dsl/grammar" sources="src/main/xtext"/>
    <module name="atoll.compiler" folder="dsl/compiler"/>
    <javadoc destdir="target/javadoc" classpathref="maven.compile.classpath" encoding="UTF-8" access="public" failonerror="true"
        windowtitle="Atoll ${version}" additionalparam="-quiet -notimestamp -Xdoclint:all,-missing">
      <fileset dir="../../dsl/compiler/src/main/java/atoll/api"/>
    </javadoc>
    <jar basedir="target/javadoc" destfile="${group}/atoll.compiler/${version}/atoll.compiler-${version}-javadoc.jar"/>
    <checksum algorithm="SHA-1" fileext=".sha1"><fileset dir="${group}"/></checksum>
    <zip basedir="target/repository" destfile="target/atoll-${version}-maven.zip"/>
  </target>
</project>
