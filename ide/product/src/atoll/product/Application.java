package atoll.product;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;

/** Starts the workbench on the files that are named, with no question about a workspace. */
public final class Application implements IApplication {
    private static final Integer FAILED = 1;
    private static final int MOST_WINDOWS = 50;

    @Override
    public Object start(IApplicationContext context) throws IOException {
        // Any exit code but zero otherwise brings up the launcher's own report of a crash.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        List<Path> files = Stream.of((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS))
                .takeWhile(argument -> !argument.startsWith("-"))
                .map(Path::of)
                .toList();
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                return fail("there is no file '" + file
                        + "'. To start a new model, use File > New Model in the workbench.");
            }
        }
        if (!chooseWorkspace()) {
            return fail("the workbench cannot keep its settings in '" + home()
                    + "'. Set ATOLL_HOME to a folder that you can write to.");
        }
        // Xtext logs its parser's steps, and Log4j would complain on the terminal that nobody listens.
        Logger.getRootLogger().setLevel(Level.OFF);
        WarmUp.start();
        Display display;
        try {
            Display.setAppName("Atoll");
            display = PlatformUI.createDisplay();
        } catch (SWTError noDisplay) {
            return fail(
                    "the workbench cannot open a window on this display. Start it from a desktop, or use 'atoll run'.");
        } catch (LinkageError noToolkit) {
            return fail("the workbench needs GTK 3. On Debian or Ubuntu: apt install libgtk-3-0");
        }
        try {
            int code = PlatformUI.createAndRunWorkbench(display, new Advisor(files));
            return code == PlatformUI.RETURN_UNSTARTABLE ? FAILED : EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    private static Integer fail(String message) {
        System.err.println("atoll: " + message);
        return FAILED;
    }

    private static Path home() {
        String chosen = System.getenv("ATOLL_HOME");
        return chosen == null || chosen.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".atoll")
                : Path.of(chosen).toAbsolutePath();
    }

    /** The workspace holds only settings. Each workbench that is open at once has its own. */
    private static boolean chooseWorkspace() {
        Location location = Platform.getInstanceLocation();
        try {
            for (int n = 1; !location.isSet() && n <= MOST_WINDOWS; n++) {
                Path folder = Files.createDirectories(home().resolve(n == 1 ? "workbench" : "workbench-" + n));
                // Equinox reads this address with no decoding, so it must not be encoded.
                location.set(new URL("file", null, folder + "/"), true);
            }
        } catch (IOException unwritable) {
            return false;
        }
        return location.isSet();
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            IWorkbench workbench = PlatformUI.getWorkbench();
            workbench.getDisplay().syncExec(workbench::close);
        }
    }
}
