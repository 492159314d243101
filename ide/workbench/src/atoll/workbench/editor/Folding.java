package atoll.workbench.editor;

import atoll.diagnostic.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;

/** Keeps an editor's folds in step with its blocks. A fold that still fits stays, open or closed. */
final class Folding {
    private Folding() {}

    static void update(ProjectionViewer viewer, List<Span> blocks) {
        ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
        IDocument document = viewer.getDocument();
        Set<Position> wanted = new HashSet<>();
        try {
            for (Span block : blocks) {
                int first = document.getLineOfOffset(block.offset());
                int last = document.getLineOfOffset(block.end());
                int from = document.getLineOffset(first);
                if (last > first) {
                    wanted.add(new Position(from, document.getLineOffset(last) + document.getLineLength(last) - from));
                }
            }
        } catch (BadLocationException outdated) {
            return;
        }
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(fold -> {
            if (!wanted.remove(model.getPosition(fold))) {
                gone.add(fold);
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
        if (!gone.isEmpty() || !added.isEmpty()) {
            model.modifyAnnotations(gone.toArray(new Annotation[0]), added, null);
        }
    }
}
