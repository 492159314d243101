package atoll.workbench.plot;

import atoll.diagnostic.Span;
import atoll.model.Model;
import atoll.report.FlowDiagram;
import atoll.study.Study;
import atoll.workbench.look.Icons;
import atoll.workbench.session.Latest;
import atoll.workbench.session.Session;
import atoll.workbench.session.SessionView;
import atoll.workbench.session.State;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** The compartments and flows of the model at the caret. A click goes to the declaration. */
public final class DiagramView extends SessionView {
    public static final String ID = "atoll.workbench.diagram";

    @Override
    protected Content create(Composite parent, IToolBarManager tools) {
        return new Diagram(parent, tools);
    }

    /** The view's controls. */
    public static final class Diagram implements Content {
        private final Latest builder = new Latest("Reading flows");
        private final FigureCanvas canvas;
        private @Nullable Session session;
        private @Nullable Model model;

        private Diagram(Composite parent, IToolBarManager tools) {
            canvas = new FigureCanvas(parent, this::reveal);
            tools.add(Icons.action("Show All", "fit", "Undo zooming and panning (or double-click)", canvas::fit));
            tools.add(PlotView.exporter(canvas, () -> model == null ? "diagram" : model.name()));
        }

        public FigureCanvas canvas() {
            return canvas;
        }

        private void reveal(Span span) {
            if (session != null) {
                session.reveal(span);
            }
        }

        @Override
        public void show(@Nullable Session next, State state) {
            session = next;
            Study study = state.study();
            Model wanted = study == null ? null : study.model();
            canvas.fade(state.phase() == State.Phase.STALE);
            if (wanted == null || wanted.compartments().isEmpty()) {
                canvas.show(null, wanted == null ? state.message() : "This model has no compartments.");
            } else if (!wanted.equals(model)) {
                builder.submit(() -> FlowDiagram.of(wanted), diagram -> {
                    if (wanted.equals(model) && !canvas.control().isDisposed()) {
                        canvas.show(diagram, "");
                    }
                });
            }
            model = wanted;
        }

        @Override
        public void focus() {
            canvas.control().setFocus();
        }
    }
}
