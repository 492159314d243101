package atoll.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import atoll.model.Interval;
import atoll.plot.Placement;
import atoll.result.Layer;
import atoll.study.Study;
import atoll.workbench.editor.ModelEditor;
import atoll.workbench.parameters.ParametersView;
import atoll.workbench.parameters.Track;
import atoll.workbench.plot.DiagramView;
import atoll.workbench.plot.FigureCanvas;
import atoll.workbench.plot.PlotView;
import atoll.workbench.results.Grid;
import atoll.workbench.results.ResultsView;
import atoll.workbench.session.Latest;
import atoll.workbench.session.State;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Event;
import org.junit.jupiter.api.Test;

class ViewsTest extends Driver {
    @Test
    void thePlotFollowsTheText() throws Exception {
        ModelEditor editor = openStudy(POND);
        awaitCurveTo(Math.E);
        press(PlotView.ID, "keep");
        retype(editor, "0.1", "0.3");
        awaitCurveTo(Math.exp(3));
    }

    @Test
    void aSliderChangesThePlotAndThenTheTextInOneUndoableEdit() throws Exception {
        ModelEditor editor = openStudy(POND);
        slide(row("growth"), 250);
        awaitCurveTo(Math.exp(2.5));
        row("algae").field().setText("1,5");
        row("algae").field().notifyListeners(SWT.DefaultSelection, new Event());
        awaitCurveTo(1.5 * Math.exp(2.5));
        assertEquals(POND, text(editor));

        press(ParametersView.ID, "write");
        await("the values in the text", () -> editor.session().changes().isEmpty());
        assertEquals(POND.replace("0.1", "0.25").replace("= 1 [", "= 1.5 ["), text(editor));
        editor.viewer().getUndoManager().undo();
        assertEquals(POND, text(editor));
    }

    @Test
    void slidersAreResetOrSavedAsAVariant() throws Exception {
        ModelEditor editor = openStudy(POND);
        slide(row("growth"), 500);
        awaitCurveTo(Math.exp(5));
        press(ParametersView.ID, "reset");
        awaitCurveTo(Math.E);
        slide(row("growth"), 200);
        answer("Save as a Variant", "Warm");
        press(ParametersView.ID, "variant");
        await(
                "the variant",
                () -> editor.session().state().study().model().name().equals("Warm"));
        Study study = editor.session().state().study();
        assertEquals(0.2, study.scenario().value(study.model().find("growth").orElseThrow()));
    }

    @Test
    void thePlotIsPinnedZoomedAndToggled() throws Exception {
        openStudy(POND);
        awaitCurveTo(Math.E);
        press(PlotView.ID, "pin");
        slide(row("growth"), 200);
        awaitCurveTo(Math.exp(2));
        assertEquals(
                List.of("pinned", "algae"), drawn().stream().map(Layer::label).toList());

        FigureCanvas canvas = plot().canvas();
        Supplier<Placement> placement = () -> canvas.sheet().orElseThrow().placement();
        Rectangle2D key = placement.get().keys().get(0).shape().getBounds2D();
        mouse(canvas.control(), key.getCenterX(), key.getCenterY(), SWT.MouseDown, SWT.MouseUp);
        await("the pinned curve to go", () -> ((Layer.Line) drawn().get(0)).x().length == 0);

        Rectangle2D area = placement.get().frames().get(0).area();
        mouse(canvas.control(), area.getCenterX(), area.getCenterY(), SWT.MouseWheel);
        await("the zoom", () -> Math.abs(placement.get().frames().get(0).x().low() - 1) < 0.05);
        press(PlotView.ID, "log");
        await("the log scale", () -> placement.get().frames().get(0).y().axis().logarithmic());
        press(PlotView.ID, "pin");
        press(PlotView.ID, "log");
        press(PlotView.ID, "fit");
    }

    @Test
    void aLongStudyWaitsForRunAndCanBeStopped() throws Exception {
        String endless = POND.replace("growth * algae", "growth * algae * sin(time / 1 [minute])")
                .replace("simulate Pond", "simulate Pond for growth in 0 .. 1 step 0.00001")
                .replace("until = 10", "until = 10000  every = 10000");
        ModelEditor editor = openStudy(endless);
        assertEquals(State.Phase.WAITING, editor.session().state().phase());
        command(editor, "atoll.workbench.run");
        await("the run", () -> Stream.of(Job.getJobManager().find(Latest.FAMILY))
                .anyMatch(job -> !job.isSystem() && job.getState() == Job.RUNNING));
        press(PlotView.ID, "stop");
        await("the run to end", () -> Job.getJobManager().find(Latest.FAMILY).length == 0);
        assertTrue(plot().status().contains("was stopped"), plot().status());
    }

    @Test
    void aFailedRunMarksItsLineAndVerdictsAreListed() throws Exception {
        ModelEditor editor =
                openStudy(POND.replace("until = 10", "until = 10\n    expect algae = 1\n    expect algae = 99"));
        String findings = view(ResultsView.ID, ResultsView.Tables.class).findings();
        assertTrue(findings.matches("(?s)Passed .*\nFailed .*"), findings);
        await("the marker", () -> markers().size() == 1);
        assertEquals(11, markers().get(0).getAttribute(IMarker.LINE_NUMBER));

        press(PlotView.ID, "keep");
        retype(editor, "growth * algae", "growth * algae * ln(1 - time / 2 [day])");
        await(
                "the failed run's marker",
                () -> markers().size() == 1 && markers().get(0).getAttribute(IMarker.LINE_NUMBER, 0) == 5);
    }

    @Test
    void aMillionRowsAreSortedAndCopied() throws Exception {
        ModelEditor editor = openStudy(POND.replace("until = 10", "until = 10  every = 0.00001"));
        command(editor, "atoll.workbench.run");
        Grid grid = view(ResultsView.ID, ResultsView.Tables.class).grid();
        await("the rows", () -> grid.shown().table().rows() == 1_000_001);
        grid.sort("algae");
        grid.sort("algae");
        await("the order", () -> grid.shown().row(0) == 1_000_000);
        grid.control().update();
        mouse(grid.control(), 20, 30, SWT.MouseDown);
        press(ResultsView.ID, "copy");
        Clipboard clipboard = new Clipboard(display);
        await("the copy", () -> String.valueOf(clipboard.getContents(TextTransfer.getInstance()))
                .startsWith("time\talgae\n10\t2.71828"));
        clipboard.dispose();
    }

    @Test
    void aClickInTheDiagramGoesToTheDeclaration() throws Exception {
        ModelEditor editor = openStudy(POND);
        FigureCanvas canvas = view(DiagramView.ID, DiagramView.Diagram.class).canvas();
        await("the diagram", () -> canvas.sheet().isPresent());
        Placement.Spot flow = canvas.sheet().orElseThrow().placement().spots().get(1);
        Rectangle2D box = flow.shape().getBounds2D();
        mouse(canvas.control(), box.getCenterX(), box.getCenterY(), SWT.MouseDown, SWT.MouseUp);
        assertEquals("bloom", editor.viewer().getTextWidget().getSelectionText());
    }

    @Test
    void aSliderHasRoundValuesAndAFieldRefusesWhatIsAmbiguous() {
        Track track = Track.of(0.8, new Interval(0.45, 1.5));
        assertEquals(
                List.of(0.45, 0.8, 1.5),
                Stream.of(0, 333, 1000).map(track::value).toList());
        assertEquals(new Track(0, 4), Track.of(2, new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
        assertEquals(OptionalDouble.of(0.15), Track.parse("15 %"));
        assertFalse(Track.parse("1,234").isPresent());
    }
}
