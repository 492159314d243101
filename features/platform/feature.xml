<?xml version="1.0" encoding="UTF-8"?>
<feature id="atoll.platform" label="Eclipse platform for Atoll" version="0.1.0.qualifier" provider-name="Atoll">
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0" fragment="true"/>
  <plugin id="org.eclipse.swt.gtk.linux.aarch64" os="linux" ws="gtk" arch="aarch64" version="0.0.0" fragment="true"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0" fragment="true"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" os="macosx" ws="cocoa" arch="x86_64" version="0.0.0" fragment="true"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0" fragment="true"/>

  <!-- p2 adds what these require. -->
  <requires>
    <import plugin="org.apache.felix.scr"/>
    <import plugin="org.eclipse.equinox.event"/>
    <import plugin="org.eclipse.equinox.launcher"/>
    <import plugin="org.eclipse.equinox.simpleconfigurator"/>
    <import plugin="org.eclipse.swt.svg"/>
    <import plugin="org.eclipse.ui.editors"/>
    <import plugin="org.eclipse.ui.forms"/>
    <import plugin="org.eclipse.ui.themes"/>
    <import plugin="org.eclipse.ui.views"/>
    <import plugin="wrapped.batik-constants"/>
    <import plugin="wrapped.batik-i18n"/>
    <import plugin="wrapped.batik-util"/>
    <import plugin="wrapped.xmlgraphics-commons"/>
  </requires>
</feature>
