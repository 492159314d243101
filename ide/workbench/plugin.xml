<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="atoll.workbench.model" name="Atoll model" base-type="org.eclipse.core.runtime.text"
        file-extensions="atoll" default-charset="UTF-8" describer="atoll.workbench.editor.Encoding"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="atoll.workbench.editor" name="Atoll Editor" icon="icons/atoll.svg" default="true"
        class="atoll.workbench.editor.ModelEditor" matchingStrategy="atoll.workbench.editor.SameFile"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="atoll.workbench.model"/>
    </editor>
  </extension>
  <extension id="problem" name="Atoll problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="atoll.workbench.perspective" name="Atoll" icon="icons/atoll.svg" class="atoll.workbench.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="atoll.workbench" name="Atoll"/>
    <view id="atoll.workbench.plot" name="Plot" category="atoll.workbench" icon="icons/plot.svg"
        class="atoll.workbench.plot.PlotView"/>
    <view id="atoll.workbench.parameters" name="Parameters" category="atoll.workbench" icon="icons/parameters.svg"
        class="atoll.workbench.parameters.ParametersView"/>
    <view id="atoll.workbench.results" name="Results" category="atoll.workbench" icon="icons/results.svg"
        class="atoll.workbench.results.ResultsView"/>
    <view id="atoll.workbench.diagram" name="Diagram" category="atoll.workbench" icon="icons/diagram.svg"
        class="atoll.workbench.plot.DiagramView"/>
    <view id="atoll.workbench.references" name="References" category="atoll.workbench" icon="icons/flow.svg"
        class="atoll.workbench.editor.ReferencesView"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="atoll.workbench" name="Atoll"/>
    <wizard id="atoll.workbench.wizard.model" name="Atoll Model" category="atoll.workbench" icon="icons/atoll.svg"
        class="atoll.workbench.wizard.ModelWizard" finalPerspective="atoll.workbench.perspective"/>
    <wizard id="atoll.workbench.wizard.example" name="Atoll Example" category="atoll.workbench" icon="icons/open.svg"
        class="atoll.workbench.wizard.ExampleWizard" finalPerspective="atoll.workbench.perspective"/>
  </extension>
  <extension point="org.eclipse.ui.importWizards">
    <category id="atoll.workbench" name="Atoll"/>
    <wizard id="atoll.workbench.wizard.import" name="SBML, Rpath or Ecopath Model" category="atoll.workbench" icon="icons/atoll.svg"
        class="atoll.workbench.wizard.ImportWizard"/>
  </extension>
  <extension point="org.eclipse.ui.exportWizards">
    <category id="atoll.workbench" name="Atoll"/>
    <wizard id="atoll.workbench.wizard.export" name="Model as SBML, Rpath, R, Python or LaTeX" category="atoll.workbench" icon="icons/atoll.svg"
        class="atoll.workbench.wizard.ExportWizard"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="atoll.workbench.editing" name="Editing an Atoll model" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="atoll.workbench" name="Atoll"/>
    <command id="atoll.workbench.run" name="Run Study" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.stop" name="Stop" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.definition" name="Go to Declaration" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.references" name="Find References" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.rename" name="Rename…" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.format" name="Format" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.comment" name="Toggle Comment" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.editor.Commands"/>
    <command id="atoll.workbench.newModel" name="New Model" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.wizard.Openers"/>
    <command id="atoll.workbench.openExample" name="Open an Example" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.wizard.Openers"/>
    <command id="atoll.workbench.import" name="Import a Model" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.wizard.Openers"/>
    <command id="atoll.workbench.export" name="Export a Model" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.wizard.Openers"/>
    <command id="atoll.workbench.openModel" name="Open a Model" categoryId="atoll.workbench"
        defaultHandler="atoll.workbench.wizard.Openers"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="atoll.workbench.run" sequence="M1+R" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.stop" sequence="M1+M3+R" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.definition" sequence="F3" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.references" sequence="M1+M2+G" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.rename" sequence="F2" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.format" sequence="M1+M2+F" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="atoll.workbench.comment" sequence="M1+/" contextId="atoll.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="atoll.workbench.menu" label="Model" mnemonic="M">
        <command commandId="atoll.workbench.run" icon="icons/run.svg"/>
        <command commandId="atoll.workbench.stop" icon="icons/stop.svg"/>
        <separator name="definition" visible="true"/>
        <command commandId="atoll.workbench.definition"/>
        <command commandId="atoll.workbench.references"/>
        <command commandId="atoll.workbench.rename"/>
        <separator name="format" visible="true"/>
        <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
        <command commandId="atoll.workbench.format"/>
        <command commandId="atoll.workbench.comment"/>
        <visibleWhen>
          <with variable="activeEditorId"><equals value="atoll.workbench.editor"/></with>
        </visibleWhen>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:#AtollEditorContext?after=model">
      <command commandId="atoll.workbench.run" icon="icons/run.svg"/>
      <command commandId="atoll.workbench.stop" icon="icons/stop.svg"/>
      <separator name="definition" visible="true"/>
      <command commandId="atoll.workbench.definition"/>
      <command commandId="atoll.workbench.references"/>
      <command commandId="atoll.workbench.rename"/>
      <separator name="format" visible="true"/>
      <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
      <command commandId="atoll.workbench.format"/>
      <command commandId="atoll.workbench.comment"/>
    </menuContribution>
  </extension>
</plugin>
