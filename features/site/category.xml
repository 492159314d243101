<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="atoll.feature"><category name="atoll"/></feature>
  <category-def name="atoll" label="Atoll"/>

  <!-- What a plain Eclipse lacks. features/site-proof fails if one is missing. -->
  <bundle id="com.fasterxml.jackson.core.jackson-core"/>
  <bundle id="com.google.gson"/>
  <bundle id="com.google.guava"/>
  <bundle id="com.google.guava.failureaccess"/>
  <bundle id="com.google.inject"/>
  <bundle id="jakarta.inject.jakarta.inject-api"/>
  <bundle id="org.antlr.runtime"/>
  <bundle id="org.apache.commons.commons-codec"/>
  <bundle id="org.apache.commons.commons-csv"/>
  <bundle id="org.apache.commons.commons-io"/>
  <bundle id="org.apache.commons.lang3"/>
  <bundle id="org.apache.commons.math3"/>
  <bundle id="org.apache.commons.rng"/>
  <bundle id="org.apache.commons.rng.core"/>
  <bundle id="org.apache.commons.rng.sampling"/>
  <bundle id="org.apache.commons.text"/>
  <bundle id="org.apache.log4j"/>
  <bundle id="org.eclipse.lsp4j"/>
  <bundle id="org.eclipse.lsp4j.jsonrpc"/>
  <bundle id="org.eclipse.xtend.lib"/>
  <bundle id="org.eclipse.xtend.lib.macro"/>
  <bundle id="org.eclipse.xtext"/>
  <bundle id="org.eclipse.xtext.ide"/>
  <bundle id="org.eclipse.xtext.util"/>
  <bundle id="org.eclipse.xtext.xbase.lib"/>
  <bundle id="org.jspecify.jspecify"/>
  <bundle id="org.objectweb.asm"/>
  <bundle id="wrapped.aopalliance"/>
  <bundle id="wrapped.batik-awt-util"/>
  <bundle id="wrapped.batik-constants"/>
  <bundle id="wrapped.batik-i18n"/>
  <bundle id="wrapped.batik-svggen"/>
  <bundle id="wrapped.batik-util"/>
  <bundle id="wrapped.ejml-core"/>
  <bundle id="wrapped.ejml-ddense"/>
  <bundle id="wrapped.ejml-dsparse"/>
  <bundle id="wrapped.fastexcel-reader"/>
  <bundle id="wrapped.jfreechart"/>
  <bundle id="com.fasterxml.aalto-xml"/>
  <bundle id="org.apache.commons.commons-compress"/>
  <bundle id="stax2-api"/>
</site>
