<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="atoll.product.Application"/></application>
  </extension>
  <extension id="atoll" point="org.eclipse.core.runtime.products">
    <product name="Atoll" application="atoll.product.application">
      <property name="appName" value="Atoll"/>
      <property name="windowImages" value="icons/atoll16.png,icons/atoll32.png,icons/atoll48.png,icons/atoll128.png,icons/atoll256.png"/>
      <property name="aboutImage" value="icons/atoll128.png"/>
      <property name="aboutText" value="Atoll&#10;&#10;A modelling language and workbench for ecologists.&#10;Built on Eclipse, Xtext, Commons Math and JFreeChart."/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>

  <!-- Keys that another Eclipse has its own use for, so only the stand-alone workbench binds them everywhere. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="atoll.product.keys" name="Atoll" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.newModel" sequence="M1+N" schemeId="atoll.product.keys"/>
    <key commandId="atoll.workbench.openExample" sequence="M1+M2+O" schemeId="atoll.product.keys"/>
    <key commandId="atoll.workbench.openModel" sequence="M1+O" schemeId="atoll.product.keys"/>
    <key commandId="atoll.workbench.run" sequence="M1+R" schemeId="atoll.product.keys"/>
    <key commandId="atoll.workbench.stop" sequence="M1+M3+R" schemeId="atoll.product.keys"/>
  </extension>

  <!-- An activity that is never enabled hides what concerns projects and programming. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="atoll.product.hidden" name="Programming">
      <enabledWhen><with variable="activePartId"><equals value="none"/></with></enabledWhen>
    </activity>
    <activityPatternBinding activityId="atoll.product.hidden"
        pattern="org\.eclipse\.ui\.ide/.*(Wizard|wizard|importer|OpenProjects|BookmarkView|TaskList|AllMarkersView).*"/>
    <activityPatternBinding activityId="atoll.product.hidden"
        pattern=".*/org\.eclipse\.ui\.preferencePages\.(Globalization|Perspectives|FileEditors|LargeFileAssociations|Decorators|Workspace|BuildOrder|FileStates|LinkedResources|ContentTypes)"/>
    <activityPatternBinding activityId="atoll.product.hidden"
        pattern=".*/org\.eclipse\.ui\.editors\.preferencePages\.(QuickDiff|Spelling|Hyperlink.*|LinkedMode.*)"/>
    <activityPatternBinding activityId="atoll.product.hidden"
        pattern=".*/org\.eclipse\.ui\.texteditor\.(Bookmark|Task)RulerAction"/>
  </extension>
</plugin>
