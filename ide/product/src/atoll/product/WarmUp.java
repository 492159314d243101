package atoll.product;

import atoll.diagnostic.Fault;
import atoll.editing.Document;
import atoll.plot.Pictures;
import atoll.plot.Theme;
import atoll.source.Sources;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.sweep.Runner;
import atoll.template.Template;
import java.nio.file.Path;
import org.eclipse.core.runtime.ILog;

/** Compiles, runs and draws a small model while the window is being built, so that the user's own is quick. */
final class WarmUp {
    private WarmUp() {}

    static void start() {
        Thread thread = new Thread(WarmUp::work, "Warming up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void work() {
        String text = Template.ALL.get(0).text("Starter");
        Document document = Document.of(Path.of("starter.atoll"), text, Sources.DISK);
        try {
            document.studyAt(0).stream()
                    .flatMap(study -> Runner.run(study, Demand.everything(Monitor.NONE)).result().figures().stream())
                    .forEach(figure -> Pictures.raster(figure, 400, 300, 1, Theme.LIGHT));
        } catch (Fault noFonts) {
            ILog.of(WarmUp.class).warn(noFonts.diagnostic().message());
        }
        document.completions(text.length());
    }
}
