package atoll.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import atoll.workbench.editor.ModelEditor;
import atoll.workbench.editor.Places;
import atoll.workbench.look.Tone;
import atoll.workbench.session.Session;
import atoll.workbench.session.State;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class EditorTest extends Driver {
    private static final String VARIANT =
            "import \"pond.atoll\"\nmodel Lake extends Pond {\n    output speed = growth * algae\n}\n";

    @Test
    void anErrorIsMarkedKeepsTheLastPlotAndGoesWithItsQuickFix() throws Exception {
        ModelEditor editor = openStudy(POND);
        awaitCurveTo(Math.E);
        retype(editor, "growth * algae", "grwoth * algae");
        await("the marker", () -> markers().size() == 1);
        IMarker marker = markers().get(0);
        assertTrue(marker.getAttribute(IMarker.MESSAGE, "").contains("Did you mean 'growth'?"));
        assertEquals(5, marker.getAttribute(IMarker.LINE_NUMBER));
        await("the stale plot", () -> plot().status().startsWith("Stale."));
        awaitCurveTo(Math.E);

        assertSame(editor, IDE.openEditor(page, marker));
        assertEquals("grwoth", editor.viewer().getTextWidget().getSelectionText());
        editor.viewer().doOperation(ISourceViewer.QUICK_ASSIST);
        choose("Change to 'growth'");
        assertEquals(POND, text(editor));
        await("the marker to go", () -> markers().isEmpty());
    }

    @Test
    void theTitleNamesTheFileAndSavingKeepsItsAccents() throws Exception {
        Charset windows = Charset.forName("windows-1252");
        String text = ("// Überleben\n" + POND).replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("old pond.atoll"), text, windows);
        ModelEditor editor = Places.open(page, file);
        assertEquals("old pond.atoll - Atoll", editor.getSite().getShell().getText());
        retype(editor, "0.1", "0.37");
        page.saveEditor(editor, false);
        retype(editor, "0.37", "0.2");
        page.saveEditor(editor, false);
        assertEquals(text.replace("0.1", "0.2"), Files.readString(file, windows));
        assertTrue(editor.viewer().getDocument().get().startsWith("// Überleben"));

        retype(editor, "leben", "leben λ");
        answer("Save as UTF-8");
        page.saveEditor(editor, false);
        assertEquals(text.replace("0.1", "0.2").replace("leben", "leben λ"), Files.readString(file));
    }

    @Test
    void completionOffersTheModelsNames() throws Exception {
        ModelEditor editor = openStudy(POND);
        retype(editor, "growth * algae", "algae * gro");
        editor.viewer().doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
        choose("growth");
        assertTrue(text(editor).contains("at algae * growth\n"), text(editor));
    }

    @Test
    void renameReachesAnImportedFile() throws Exception {
        Files.writeString(folder.resolve("pond.atoll"), POND);
        ModelEditor editor = open("lake.atoll", VARIANT);
        editor.selectAndReveal(VARIANT.indexOf("growth"), 0);
        answer("Rename", "vigour");
        command(editor, "atoll.workbench.rename");
        await("the new name", () -> text(editor).contains("vigour"));
        page.saveAllEditors(false);
        assertEquals(POND.replace("growth", "vigour"), Files.readString(folder.resolve("pond.atoll")));
    }

    @Test
    void anUnsavedEditIsSeenByTheFileThatImportsIt() throws Exception {
        ModelEditor pond = open("pond.atoll", POND);
        ModelEditor lake = open("lake.atoll", VARIANT);
        await("the first run", () -> lake.session().state().phase() == State.Phase.CURRENT);
        pond.viewer().getDocument().set(POND.replace("growth", "vigour"));
        await("a marker in the importer", () -> markers().stream()
                .anyMatch(marker -> marker.getResource().getName().equals("lake.atoll")));
    }

    @Test
    void theStandardLibraryOpensToBeRead() throws Exception {
        String text = POND.replace("growth * algae", "growth * algae * hill(algae, 1 [kg], 2)");
        ModelEditor editor = open("pond.atoll", text);
        editor.selectAndReveal(text.indexOf("hill"), 0);
        command(editor, "atoll.workbench.definition");
        await("the library", () -> page.getActiveEditor().getTitle().equals("library.atoll"));
        assertEquals(
                "hill",
                ((ModelEditor) page.getActiveEditor()).viewer().getTextWidget().getSelectionText());
    }

    @Test
    void formatAndToggleCommentEditTheText() throws Exception {
        ModelEditor editor = open("pond.atoll", POND.replace("    until = 10", "until=10"));
        command(editor, "atoll.workbench.format");
        await("the layout", () -> text(editor).contains("\n    until = 10\n"));
        editor.selectAndReveal(text(editor).indexOf("until"), 0);
        command(editor, "atoll.workbench.comment");
        assertTrue(text(editor).contains("\n    // until = 10\n"));
        command(editor, "atoll.workbench.comment");
        assertFalse(text(editor).contains("//"));
    }

    @Test
    void namesAreColouredByWhatTheyAreAndBlocksFold() throws Exception {
        ModelEditor editor = openStudy(POND);
        StyledText widget = editor.viewer().getTextWidget();
        assertEquals(Tone.ORANGE.on(widget), widget.getStyleRangeAtOffset(POND.indexOf("growth *")).foreground);
        assertEquals(Tone.BLUE.on(widget), widget.getStyleRangeAtOffset(POND.indexOf("algae at")).foreground);
        editor.viewer().doOperation(ProjectionViewer.COLLAPSE_ALL);
        assertFalse(widget.getText().contains("bloom"));
    }

    @Test
    void whatIsExportedCanBeImported() throws Exception {
        openStudy(POND);
        IHandlerService handlers = PlatformUI.getWorkbench().getService(IHandlerService.class);
        answer("Export a Model", "shared.xml", folder.toString());
        handlers.executeCommand("atoll.workbench.export", null);
        answer("Import a Model", folder.resolve("shared.xml").toString(), folder.toString());
        handlers.executeCommand("atoll.workbench.import", null);
        ModelEditor imported = (ModelEditor) page.getActiveEditor();
        assertTrue(imported.getAdapter(Path.class).endsWith("shared.atoll"));
        await("a result", () -> imported.session().state().phase() == State.Phase.CURRENT);
        assertFalse(imported.session().state().outcome().failed());
    }

    @Test
    void theWizardsMakeFilesThatRun() throws Exception {
        for (String[] wizard : new String[][] {
            {"newModel", "New Model", "Lagoon", folder.toString()},
            {"openExample", "Open an Example", folder.toString()}
        }) {
            answer(wizard[1], Arrays.copyOfRange(wizard, 2, wizard.length));
            PlatformUI.getWorkbench()
                    .getService(IHandlerService.class)
                    .executeCommand("atoll.workbench." + wizard[0], null);
            Session session = ((ModelEditor) page.getActiveEditor()).session();
            await("a result", () -> session.state().phase() == State.Phase.CURRENT);
            assertFalse(session.state().outcome().failed());
        }
        assertTrue(Files.exists(folder.resolve("lagoon.atoll")) && Files.exists(folder.resolve("reef/refuge.atoll")));
    }
}
