package atoll.workbench.editor;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.editing.Document;
import atoll.expression.Ref;
import atoll.study.Study;
import atoll.workbench.session.Latest;
import atoll.workbench.session.Session;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins an editor to its session: the study at the caret goes one way, and marks and slider values come back. */
final class Follower implements Session.Text {
    private final ModelEditor editor;
    private final Session session = new Session(this);
    private final Latest finder = new Latest("Finding the study");
    private boolean asked;

    Follower(ModelEditor editor) {
        this.editor = editor;
    }

    Session session() {
        return session;
    }

    /** Runs the study at the caret, or the one that is kept, as soon as the text is checked. */
    void run() {
        asked = true;
        follow(true);
    }

    void caretMoved() {
        follow(false);
    }

    /** Shows the study that the session should have now. */
    void follow(boolean changed) {
        Checker.Checked checked = editor.checker().ready().orElse(null);
        if (checked == null || (!changed && !asked && session.isHeld())) {
            return;
        }
        Study kept = session.isKept() ? session.state().study() : null;
        int caret = editor.viewer().getSelectedRange().x;
        finder.submit(() -> find(checked, caret, kept), found -> {
            if (editor.viewer() == null
                    || editor.checker()
                            .ready()
                            .filter(now -> now.analysis().equals(checked.analysis()))
                            .isEmpty()) {
                return;
            }
            found.ifPresentOrElse(session::follow, () -> session.stale(excuse(checked.diagnostics())));
            if (asked) {
                asked = false;
                session.run();
            }
        });
    }

    private static Optional<Study> find(Checker.Checked checked, int caret, @Nullable Study kept) {
        Document analysis = checked.analysis();
        if (kept == null) {
            return analysis.studyAt(caret);
        }
        return checked.outline().stream()
                .filter(heading -> heading.label().equals(kept.name())
                        || heading.label().equals(kept.model().name()))
                .flatMap(heading -> analysis.studyAt(heading.name().offset()).stream())
                .filter(study -> study.name().equals(kept.name()))
                .findFirst();
    }

    private String excuse(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(error ->
                        (editor.owns(error.span()) ? "Line " + error.span().line() : "An imported file") + ": "
                                + error.message())
                .findFirst()
                .orElse(session.isKept() ? "The study that was kept is gone." : "There is no model to run yet.");
    }

    @Override
    public void reveal(Span span) {
        Places.reveal(editor.getSite().getPage(), span);
    }

    @Override
    public void mark(List<Diagnostic> diagnostics) {
        editor.mark(diagnostics);
    }

    @Override
    public void write(Study study, Map<Ref, Double> values, String variant, Runnable written) {
        editor.ask(
                analysis -> variant.isEmpty()
                        ? analysis.writeValues(study, values)
                        : analysis.saveVariant(study, variant, values),
                edits -> {
                    Places.apply(editor, edits);
                    if (edits.isEmpty() || editor.checker().ready().isEmpty()) {
                        written.run();
                    }
                    editor.getSite().getPage().activate(editor);
                    if (!variant.isEmpty()) {
                        session.keep(false);
                        Edit added = edits.get(0);
                        editor.selectAndReveal(
                                added.span().offset() + Math.max(0, added.text().indexOf("model ")), 0);
                    }
                });
    }
}
