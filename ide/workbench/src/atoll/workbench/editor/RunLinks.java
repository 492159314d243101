package atoll.workbench.editor;

import atoll.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;

/** The "Run" link above each study. */
final class RunLinks extends AbstractCodeMiningProvider {
    private final ModelEditor editor;
    private List<ICodeMining> links = List.of();

    RunLinks(ModelEditor editor) {
        this.editor = editor;
    }

    void update(IDocument document, List<Span> studies) {
        List<ICodeMining> next = new ArrayList<>();
        try {
            for (Span study : studies) {
                LineHeaderCodeMining link = new LineHeaderCodeMining(
                        document.getLineOfOffset(study.offset()),
                        document,
                        this,
                        click -> editor.run(study.offset())) {};
                link.setLabel("▶ Run");
                next.add(link);
            }
            links = next;
        } catch (BadLocationException outdated) {
            links = List.of();
        }
    }

    @Override
    public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
            ITextViewer viewer, IProgressMonitor monitor) {
        return CompletableFuture.completedFuture(links);
    }
}
