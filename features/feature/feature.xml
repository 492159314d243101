<?xml version="1.0" encoding="UTF-8"?>
<feature id="atoll.feature" label="Atoll" version="0.1.0.qualifier" provider-name="Atoll">
  <description>A modelling language for ecologists: an editor whose plot follows the text.</description>
  <plugin id="atoll.runtime" version="0.0.0"/>
  <plugin id="atoll.grammar" version="0.0.0"/>
  <plugin id="atoll.compiler" version="0.0.0"/>
  <plugin id="atoll.editing" version="0.0.0"/>
  <plugin id="atoll.workbench" version="0.0.0"/>

  <!-- Batik's bundles import each other optionally, so p2 must be told. It finds the rest from the manifests. -->
  <requires>
    <import plugin="wrapped.batik-awt-util"/>
    <import plugin="wrapped.batik-constants"/>
    <import plugin="wrapped.batik-i18n"/>
    <import plugin="wrapped.batik-util"/>
    <import plugin="wrapped.ejml-core"/>
    <import plugin="wrapped.ejml-ddense"/>
  </requires>
</feature>
