package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Words;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Outlet;
import atoll.sweep.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** {@code atoll test}: the studies that have {@code expect} lines. */
final class TestCommand implements Command {
    @Override
    public String name() {
        return "test";
    }

    @Override
    public String summary() {
        return "Perform the studies that have 'expect' lines, and say which hold.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll test examples");
    }

    @Override
    public void declare(Flags flags) {
        flags.paths().threads();
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        int threads = given.threads();
        List<Boolean> passes = new ArrayList<>();
        int status = ModelFiles.each(
                given.words(),
                terminal,
                fault -> {
                    terminal.report(fault);
                    passes.add(false);
                },
                file -> {
                    Compilation compilation = ModelFiles.compile(file, terminal);
                    if (compilation.failed()) {
                        terminal.print("FAILED  " + file + " has errors");
                        passes.add(false);
                    }
                    for (Study study : compilation.studies()) {
                        if (!study.expectations().isEmpty()) {
                            Outcome outcome = terminal.perform(study, table -> false, false, threads, Outlet.NOWHERE);
                            long met = outcome.verdicts().stream()
                                    .filter(Verdict::passed)
                                    .count();
                            terminal.print((outcome.failed() ? "FAILED  " : "ok      ") + file + ": " + study.name()
                                    + " (" + met + " of "
                                    + Words.count(study.expectations().size(), "expectation") + " met)");
                            terminal.out().flush();
                            terminal.report(outcome.result().diagnostics());
                            passes.add(!outcome.failed());
                        }
                    }
                    return true;
                });
        if (passes.isEmpty()) {
            terminal.tell("No study has an 'expect' line, so nothing was tested.");
        }
        terminal.print(
                Collections.frequency(passes, true) + " passed, " + Collections.frequency(passes, false) + " failed");
        return passes.contains(false) ? Main.FAILURE : status;
    }
}
