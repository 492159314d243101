package atoll.workbench.editor;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.source.SourceText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The places where a name is used. Choosing one goes there. */
public final class ReferencesView extends ViewPart {
    public static final String ID = "atoll.workbench.references";

    /** A use, with its line of text. */
    record Use(Span span, String label) {
        static List<Use> of(List<Span> spans) {
            Map<String, SourceText> texts = new HashMap<>();
            return spans.stream()
                    .map(span -> {
                        Path file = Places.file(span).orElseThrow();
                        SourceText text = texts.computeIfAbsent(
                                span.file(), name -> new SourceText(file, Checker.read(file, span)));
                        String line = span.line() <= text.lines()
                                ? text.line(span.line()).strip()
                                : "";
                        return new Use(span, file.getFileName() + ":" + span.line() + "    " + line);
                    })
                    .toList();
        }
    }

    private @Nullable TableViewer list;

    @Override
    public void createPartControl(Composite parent) {
        list = new TableViewer(parent, SWT.SINGLE | SWT.VIRTUAL | SWT.FULL_SELECTION);
        list.setContentProvider(ArrayContentProvider.getInstance());
        list.setLabelProvider(LabelProvider.createTextProvider(use -> ((Use) use).label()));
        list.addOpenListener(event -> {
            if (((IStructuredSelection) event.getSelection()).getFirstElement() instanceof Use use) {
                Places.reveal(getSite().getPage(), use.span());
            }
        });
    }

    void show(List<Use> uses) {
        setContentDescription(Words.count(uses.size(), "place"));
        requireNonNull(list).setInput(uses);
    }

    @Override
    public void setFocus() {
        requireNonNull(list).getControl().setFocus();
    }
}
