package atoll.workbench.editor;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.editing.Document;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** The commands of the Model menu. */
public final class Commands extends AbstractHandler {
    private static final String COMMENT = "//";

    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditor(event) instanceof ModelEditor editor) {
            int caret = editor.viewer().getSelectedRange().x;
            switch (event.getCommand().getId().substring("atoll.workbench.".length())) {
                case "run" -> editor.run();
                case "stop" -> editor.session().stop();
                case "format" -> editor.ask(Document::format, edits -> Places.apply(editor, edits));
                case "comment" -> toggleComment(editor);
                case "definition" -> definition(editor, caret);
                case "references" -> references(editor, caret);
                case "rename" -> askName(editor, caret);
                default -> throw new ExecutionException(event.getCommand().getId());
            }
        }
        return null;
    }

    static void definition(ModelEditor editor, int caret) {
        editor.ask(
                analysis -> analysis.definition(caret),
                found -> found.ifPresentOrElse(
                        editor.session()::reveal, () -> editor.complain("There is no declared name here.")));
    }

    private static void references(ModelEditor editor, int caret) {
        editor.ask(analysis -> ReferencesView.Use.of(analysis.references(caret, Checker.folders())), uses -> {
            try {
                ((ReferencesView) editor.getSite().getPage().showView(ReferencesView.ID)).show(uses);
            } catch (PartInitException failure) {
                throw new IllegalStateException(failure);
            }
        });
    }

    private static void askName(ModelEditor editor, int caret) {
        editor.ask(
                analysis -> analysis.name(caret)
                        .map(span -> analysis.source().text(span).replace("`", "")),
                found -> found.ifPresentOrElse(
                        old -> rename(editor, caret, old), () -> editor.complain("There is no declared name here.")));
    }

    private static void rename(ModelEditor editor, int caret, String old) {
        InputDialog dialog = new InputDialog(
                editor.getSite().getShell(),
                "Rename",
                "A new name for '" + old + "':",
                old,
                name -> name.isBlank() ? "Type a name." : null);
        if (dialog.open() == InputDialog.OK) {
            String name = dialog.getValue().strip();
            editor.ask(
                    analysis -> analysis.rename(caret, name, Checker.folders()), edits -> Places.apply(editor, edits));
        }
    }

    private static void toggleComment(ModelEditor editor) throws ExecutionException {
        IDocument document = editor.viewer().getDocument();
        ITextSelection selection =
                (ITextSelection) editor.getSelectionProvider().getSelection();
        Map<Integer, String> lines = new LinkedHashMap<>();
        try {
            for (int line = selection.getStartLine(); line <= selection.getEndLine(); line++) {
                IRegion region = document.getLineInformation(line);
                lines.put(region.getOffset(), document.get(region.getOffset(), region.getLength()));
            }
        } catch (BadLocationException outside) {
            throw new ExecutionException("The selection is outside the text.", outside);
        }
        lines.values().removeIf(String::isBlank);
        ToIntFunction<String> indent =
                line -> line.length() - line.stripLeading().length();
        boolean commented =
                lines.values().stream().allMatch(line -> line.stripLeading().startsWith(COMMENT));
        int column = lines.values().stream().mapToInt(indent).min().orElse(0);
        String file = editor.checker().path().toString();
        List<Edit> edits = new ArrayList<>();
        lines.forEach((start, line) -> {
            int sign = line.stripLeading().startsWith(COMMENT + " ") ? 3 : 2;
            edits.add(
                    commented
                            ? new Edit(new Span(file, start + indent.applyAsInt(line), sign, 1, 1), "")
                            : new Edit(new Span(file, start + column, 0, 1, 1), COMMENT + " "));
        });
        Places.apply(editor, edits);
    }
}
