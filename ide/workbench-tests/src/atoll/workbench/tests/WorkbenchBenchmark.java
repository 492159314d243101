package atoll.workbench.tests;

import atoll.result.Layer;
import atoll.workbench.editor.ModelEditor;
import atoll.workbench.parameters.Row;
import atoll.workbench.plot.PlotView;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Resource;
import org.junit.jupiter.api.Test;

/** Measures how soon the workbench answers, and what a thousand edits leave behind. It runs only when named. */
class WorkbenchBenchmark extends Driver {
    private static final int WARM = 30;
    private static final int TIMED = 50;

    /** One trial, which returns when its effect can be seen. */
    private interface Trial {
        void run(int n) throws Exception;
    }

    private ModelEditor reef() throws Exception {
        String text = Files.readString(Path.of(System.getProperty("atoll.root"), "examples/reef/refuge.atoll"));
        ModelEditor editor =
                openStudy(text + "\nstudy timed: simulate Reef { until = 100 [year]  every = 30 [day] }\n");
        press(PlotView.ID, "keep");
        await("the plot", () -> !drawn().isEmpty());
        return editor;
    }

    private void redrawn(Runnable change) throws Exception {
        Layer before = drawn().get(0);
        change.run();
        await("a new plot", () -> !drawn().get(0).equals(before));
        plot().canvas().control().update();
    }

    private static void report(String what, int warm, int timed, Trial trial) throws Exception {
        double[] milliseconds = new double[timed];
        for (int n = 0; n < warm + timed; n++) {
            long started = System.nanoTime();
            trial.run(n);
            milliseconds[Math.max(0, n - warm)] = (System.nanoTime() - started) / 1e6;
        }
        Arrays.sort(milliseconds);
        System.out.printf(
                Locale.ROOT,
                "benchmark: %s: median %.0f ms, slowest %.0f ms%n",
                what,
                milliseconds[timed / 2],
                milliseconds[timed - 1]);
    }

    private static void setRefuge(ModelEditor editor, int n) {
        Matcher value = Pattern.compile("parameter r += ([\\d.]+)").matcher(text(editor));
        value.find();
        StyledText widget = editor.viewer().getTextWidget();
        widget.replaceTextRange(value.start(1), value.group(1).length(), "0." + (7001 + n));
    }

    @Test
    void slider() throws Exception {
        reef();
        Row refuge = row("r");
        report("from a slider's move to the new plot", WARM, TIMED, n -> redrawn(() -> slide(refuge, 200 + 5 * n)));
    }

    @Test
    void typing() throws Exception {
        ModelEditor editor = reef();
        report("from the last keystroke to the new plot", WARM, TIMED, n -> redrawn(() -> setRefuge(editor, n)));
    }

    @Test
    void diagnostics() throws Exception {
        StringBuilder text = new StringBuilder("model Large {\n    time in [day]\n");
        for (int n = 0; n < 500; n++) {
            text.append("""
                        compartment x# = 1 [kg]
                        parameter r# = 0.1 [1/day] "growth rate"
                        flow growth#: -> x# at r# * x# * (1 - x# / 10 [kg])
                        flow loss#: x# -> x0 at r# * holling2(x#, max = 1 [kg], half = 2 [kg])
                    """.replace("#", Integer.toString(n)));
        }
        ModelEditor editor = open("large.atoll", text + "    output y = wrong_000\n}\n");
        int place = text(editor).indexOf("wrong_") + 6;
        editor.selectAndReveal(place, 0);
        report("from a keystroke to its marker, in 2,000 lines", 10, 20, n -> {
            editor.viewer().getTextWidget().replaceTextRange(place, 3, Integer.toString(100 + n));
            await("the marker", () -> markers().stream()
                    .anyMatch(marker -> marker.getAttribute(IMarker.MESSAGE, "").contains("wrong_" + (100 + n))));
        });
    }

    @Test
    void leaks() throws Exception {
        ModelEditor editor = reef();
        AtomicInteger unreleased = new AtomicInteger();
        Resource.setNonDisposeHandler(error -> unreleased.incrementAndGet());
        for (int n = 0; n <= 1100; n++) {
            int edit = n;
            redrawn(() -> setRefuge(editor, edit));
            if (n == 100 || n == 1100) {
                System.gc();
                Thread.sleep(500);
                System.out.printf(
                        Locale.ROOT,
                        "benchmark: after %,d edits: %,d classes, %d MB of heap, %d controls, %d SWT resources never disposed%n",
                        n,
                        ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                        Stream.of(display.getShells()).flatMap(Driver::within).count(),
                        unreleased.get());
            }
        }
    }
}
