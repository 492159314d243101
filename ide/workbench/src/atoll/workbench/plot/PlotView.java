package atoll.workbench.plot;

import atoll.plot.Pictures;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.sweep.Outcome;
import atoll.workbench.look.Icons;
import atoll.workbench.session.Chooser;
import atoll.workbench.session.Exports;
import atoll.workbench.session.Session;
import atoll.workbench.session.SessionView;
import atoll.workbench.session.State;
import atoll.workbench.session.StatusLine;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** The figures of the study at the caret. */
public final class PlotView extends SessionView {
    public static final String ID = "atoll.workbench.plot";

    @Override
    protected Content create(Composite parent, IToolBarManager tools) {
        return new Plots(parent, tools);
    }

    static Action exporter(FigureCanvas canvas, Supplier<String> name) {
        return Icons.action("Export…", "export", "Export this figure as SVG or PNG", () -> canvas.looked()
                .ifPresent(figure -> Exports.save(
                        canvas.control().getShell(),
                        name.get(),
                        List.of("svg", "png"),
                        file -> Pictures.write(figure, file))));
    }

    /** The view's controls. */
    public static final class Plots implements Content {
        private final Chooser chooser;
        private final FigureCanvas canvas;
        private final StatusLine status;
        private final Action run = Icons.action("Run", "run", "Run this study (Ctrl+R)", () -> tell(Session::run));
        private final Action stop = Icons.action("Stop", "stop", "Stop the run", () -> tell(Session::stop));
        private final Action keep = Icons.toggle(
                "Keep This Study",
                "keep",
                "Keep this study in view while you edit the model",
                on -> tell(own -> own.keep(on)));
        private final Action log =
                Icons.toggle("Log Scale", "log", "Switch between a linear and a logarithmic scale", this::flip);
        private final Action pin =
                Icons.toggle("Pin This Run", "pin", "Pin this run, to compare the next ones with it", this::pin);
        private @Nullable Session session;
        private State state = State.NOTHING;
        private String subject = "";

        private Plots(Composite parent, IToolBarManager tools) {
            chooser = new Chooser(parent, this::draw);
            canvas = new FigureCanvas(parent, span -> tell(own -> own.reveal(span)));
            status = new StatusLine(parent);
            Action fit = Icons.action("Show All", "fit", "Undo zooming and panning (or double-click)", canvas::fit);
            Action export = exporter(canvas, () -> subject.split(" ", 2)[0]);
            List.of(run, stop, keep, pin, log, fit, export).forEach(tools::add);
            MenuManager menu = new MenuManager();
            menu.setRemoveAllWhenShown(true);
            menu.addMenuListener(shown -> {
                List.of(pin, log, fit, export).forEach(shown::add);
                shown.add(new Separator());
                addSeries(shown);
            });
            canvas.control().setMenu(menu.createContextMenu(canvas.control()));
        }

        public FigureCanvas canvas() {
            return canvas;
        }

        public String status() {
            return status.text();
        }

        private void tell(Consumer<Session> request) {
            if (session != null) {
                request.accept(session);
            }
        }

        private List<Figure> figures() {
            Outcome outcome = state.outcome();
            return outcome == null ? List.of() : outcome.result().figures();
        }

        private void flip(boolean on) {
            canvas.look(canvas.viewport().flipped(on));
        }

        private void pin(boolean on) {
            canvas.look(canvas.viewport().pinning(on ? figures() : List.of()));
        }

        private void addSeries(IMenuManager menu) {
            canvas.looked().stream()
                    .flatMap(figure -> figure instanceof Figure.Chart chart ? chart.panels().stream() : Stream.empty())
                    .flatMap(panel -> panel.layers().stream())
                    .filter(layer ->
                            !(layer instanceof Layer.HeatMap) && !layer.label().isEmpty())
                    .map(Layer::label)
                    .distinct()
                    .limit(60)
                    .forEach(label -> {
                        Action item = Icons.toggle(
                                label.replace("&", "&&"),
                                "word",
                                "",
                                on -> canvas.look(canvas.viewport().toggled(label)));
                        item.setImageDescriptor(null);
                        item.setChecked(!canvas.viewport().hidden().contains(label));
                        menu.add(item);
                    });
        }

        @Override
        public void show(@Nullable Session next, State now) {
            session = next;
            state = now;
            status.show(next, now);
            run.setEnabled(now.study() != null && now.phase() != State.Phase.STALE);
            stop.setEnabled(now.phase() == State.Phase.RUNNING);
            keep.setChecked(next != null && next.isKept());
            chooser.offer(figures().stream().map(Figure::name).toList());
            draw();
        }

        private void draw() {
            Outcome outcome = state.outcome();
            Figure figure = figures().isEmpty() ? null : figures().get(chooser.chosen());
            String next = outcome == null || figure == null
                    ? subject
                    : outcome.study().name() + " " + outcome.study().model().name() + " " + figure.name();
            if (!next.equals(subject)) {
                subject = next;
                log.setChecked(false);
                canvas.look(Viewport.PLAIN.pinning(canvas.viewport().pinned()));
                canvas.fit();
            }
            boolean old = state.phase() == State.Phase.STALE || state.phase() == State.Phase.WAITING;
            if (state.phase() != State.Phase.RUNNING) {
                canvas.fade(old);
            }
            boolean tabular = outcome != null && !old && !outcome.result().failed();
            canvas.show(
                    figure,
                    tabular ? "This study draws nothing. Its tables are in the Results view." : state.message());
        }

        @Override
        public void focus() {
            canvas.control().setFocus();
        }
    }
}
