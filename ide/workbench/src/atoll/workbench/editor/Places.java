package atoll.workbench.editor;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.scope.Library;
import atoll.source.Sources;
import atoll.table.AtomicFile;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.osgi.framework.FrameworkUtil;

/** Goes to spans and edits them, in whichever file they are. */
public final class Places {
    private Places() {}

    /** Opens a model's file, wherever it is. No project is needed, and edits go to the file itself. */
    public static ModelEditor open(IWorkbenchPage page, Path file) {
        try {
            URI address = file.toAbsolutePath().normalize().toUri();
            IEditorInput input = Stream.of(
                            ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(address))
                    .filter(known -> known.exists() && !Markers.isLink(known))
                    .<IEditorInput>map(FileEditorInput::new)
                    .findFirst()
                    .orElseGet(() -> outside(address));
            return (ModelEditor)
                    page.openEditor(input, ModelEditor.ID, true, IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID);
        } catch (PartInitException failure) {
            throw new IllegalStateException(failure);
        }
    }

    static IEditorInput outside(URI address) {
        return new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(address));
    }

    static Optional<Path> file(IEditorInput input) {
        return input instanceof IURIEditorInput located
                        && located.getURI() != null
                        && "file".equals(located.getURI().getScheme())
                ? Optional.of(Path.of(located.getURI()))
                : Optional.empty();
    }

    /** The file that a span is in. The standard library is copied to one that can only be read. */
    static Optional<Path> file(Span span) {
        if (!span.file().equals(Library.NAME)) {
            return Optional.of(span.file())
                    .filter(name -> new File(name).isAbsolute())
                    .map(Path::of);
        }
        Path copy = Platform.getStateLocation(FrameworkUtil.getBundle(Places.class))
                .toPath()
                .resolve("library.atoll");
        if (!Files.exists(copy)
                || !Sources.DISK.read(copy, span).equals(Library.file().source().text())) {
            copy.toFile().setWritable(true);
            AtomicFile.writeText(copy, out -> out.write(Library.file().source().text()));
            copy.toFile().setReadOnly();
        }
        return Optional.of(copy);
    }

    static void reveal(IWorkbenchPage page, Span span) {
        file(span).ifPresent(file -> open(page, file).selectAndReveal(span.offset(), span.length()));
    }

    /** Makes edits, as one step to undo in each file. Other files are opened for it, and left to be saved. */
    static void apply(ModelEditor editor, List<Edit> edits) {
        Map<ModelEditor, List<Edit>> byEditor = new LinkedHashMap<>();
        for (Edit edit : edits) {
            ModelEditor owner = editor.owns(edit.span())
                    ? editor
                    : open(editor.getSite().getPage(), file(edit.span()).orElseThrow());
            byEditor.computeIfAbsent(owner, absent -> new ArrayList<>()).add(edit);
        }
        if (byEditor.keySet().stream().allMatch(owner -> owner.validateEditorInputState() && owner.isEditable())) {
            byEditor.forEach(Places::replace);
        }
        if (byEditor.size() > 1) {
            editor.getSite().getPage().activate(editor);
        }
    }

    private static void replace(ModelEditor editor, List<Edit> edits) {
        IDocument document = editor.viewer().getDocument();
        String lineEnd = TextUtilities.getDefaultLineDelimiter(document);
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit -> all.addChild(new ReplaceEdit(
                edit.span().offset(), edit.span().length(), edit.text().replaceAll("\\r\\n?|\\n", lineEnd))));
        IRewriteTarget target = editor.viewer().getRewriteTarget();
        target.beginCompoundChange();
        try {
            all.apply(document, TextEdit.NONE);
        } catch (BadLocationException outdated) {
            throw new IllegalStateException(outdated);
        } finally {
            target.endCompoundChange();
        }
    }

    /** The line of an offset, from 0. */
    static int line(IDocument document, int offset) {
        try {
            return document.getLineOfOffset(offset);
        } catch (BadLocationException beyond) {
            return document.getNumberOfLines() - 1;
        }
    }

    static String indent(IDocument document, int offset) throws BadLocationException {
        int start = document.getLineInformationOfOffset(offset).getOffset();
        String before = document.get(start, offset - start);
        return before.substring(0, before.length() - before.stripLeading().length());
    }
}
