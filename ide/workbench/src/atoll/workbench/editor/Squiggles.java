package atoll.workbench.editor;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.workbench.look.Icons;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.graphics.Image;

/** The diagnostics in an editor's text and margins, and the quick fixes that they bring. */
final class Squiggles implements IQuickAssistProcessor {
    private static final String TYPE = "org.eclipse.ui.workbench.texteditor.";
    private static final int MOST = 500;

    private final ModelEditor editor;
    private Map<Annotation, Position> shown = Map.of();
    private volatile List<Diagnostic> diagnostics = List.of();

    Squiggles(ModelEditor editor) {
        this.editor = editor;
    }

    void show(ISourceViewer viewer, List<Diagnostic> own) {
        if (own.isEmpty() && shown.isEmpty()) {
            return;
        }
        int length = viewer.getDocument().getLength();
        Map<Annotation, Position> next = new HashMap<>();
        for (Diagnostic diagnostic : own.subList(0, Math.min(MOST, own.size()))) {
            // What is missing has no width, and is shown on the character before it.
            Span span = diagnostic.span();
            int to = Math.min(length, Math.max(1, span.end()));
            int from = Math.max(0, Math.min(span.offset(), to - 1));
            next.put(
                    new Annotation(TYPE + diagnostic.code().severity(), false, text(diagnostic)),
                    new Position(from, to - from));
        }
        if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
            model.replaceAnnotations(shown.keySet().toArray(new Annotation[0]), next);
        }
        shown = next;
        diagnostics = own;
    }

    private static String text(Diagnostic diagnostic) {
        return diagnostic.message() + "\n" + diagnostic.advice();
    }

    /** What is wrong at an offset, for a hover. */
    List<String> explain(int offset) {
        return diagnostics.stream()
                .filter(diagnostic ->
                        diagnostic.span().touches(offset) || diagnostic.span().touches(offset + 1))
                .map(diagnostic -> diagnostic.code().severity() + " " + diagnostic.code() + ": " + text(diagnostic)
                        + (diagnostic.fixes().isEmpty() ? "" : "\nCtrl+1 offers a fix."))
                .toList();
    }

    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        int offset = context.getOffset();
        int line = Places.line(context.getSourceViewer().getDocument(), offset) + 1;
        Optional<Checker.Checked> checked = editor.checker().ready();
        CompletableFuture<List<Fix>> fixes = CompletableFuture.supplyAsync(() -> checked.stream()
                .flatMap(known -> known.diagnostics().stream()
                        .filter(diagnostic -> editor.owns(diagnostic.span()))
                        .filter(diagnostic -> diagnostic.span().line() == line
                                || diagnostic.span().touches(offset))
                        .sorted(Comparator.comparing(
                                diagnostic -> !diagnostic.span().touches(offset)))
                        .flatMap(diagnostic -> known.analysis().fixes(diagnostic).stream()))
                .distinct()
                .toList());
        // Some fixes cost an analysis. The window stays alive meanwhile, so the text may change.
        BusyIndicator.showWhile(fixes);
        return fixes.join().stream()
                .filter(fix -> editor.checker()
                        .ready()
                        .map(Checker.Checked::analysis)
                        .equals(checked.map(Checker.Checked::analysis)))
                .map(fix -> new Cure(editor, fix))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return shown.containsKey(annotation);
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public String getErrorMessage() {
        return "There is no quick fix here.";
    }

    private record Cure(ModelEditor editor, Fix fix) implements PlainProposal {
        @Override
        public void apply(IDocument document) {
            Places.apply(editor, fix.edits());
        }

        @Override
        public String getDisplayString() {
            return fix.title();
        }

        @Override
        public Image getImage() {
            return Icons.image("write");
        }
    }
}
