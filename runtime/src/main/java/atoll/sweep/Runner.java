package atoll.sweep;

import atoll.catalogue.StudyKinds;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.result.Result;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.study.Workers;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one way from a study to its outcome, for every front end. */
public final class Runner {
    private Runner() {}

    /**
     * Runs a study. A mistake in it becomes a diagnostic of the result.
     *
     * @throws CancellationException if the demand's monitor is cancelled
     */
    public static Outcome run(Study study, Demand demand) {
        return run(study, demand, null);
    }

    /** The same, but a large sweep gives its tables to an outlet, and the outcome holds only a sample of its points. */
    public static Outcome run(Study study, Demand demand, @Nullable Outlet outlet) {
        Optional<StudyKind> kind = StudyKinds.named(study.kind());
        if (kind.isPresent()) {
            return run(kind.get(), study, demand, outlet);
        }
        List<String> names = StudyKinds.all().stream().map(StudyKind::name).toList();
        return Judge.judge(
                study,
                Result.failure(new Diagnostic(
                        StudyCodes.UNKNOWN_KIND,
                        study.span(),
                        "There is no kind of study named '" + study.kind() + "'.",
                        "Choose " + Words.quoted(names, "or") + ".")));
    }

    /** Whether a study has work to share out among {@link Workers}. */
    public static boolean divides(Study study) {
        return !study.sweeps().isEmpty()
                || StudyKinds.named(study.kind())
                        .filter(kind -> kind.divides(study))
                        .isPresent();
    }

    /** Runs a study as the given kind. */
    public static Outcome run(StudyKind kind, Study study, Demand demand) {
        return run(kind, study, demand, null);
    }

    private static Outcome run(StudyKind kind, Study study, Demand asked, @Nullable Outlet outlet) {
        Judge judge = new Judge(study);
        Demand demand = asked.withTables(
                asked.tables().or(table -> study.expectations().stream().anyMatch(line -> Judge.reads(line, table))));
        Result result;
        try {
            demand.monitor().checkpoint();
            result = study.sweeps().isEmpty() ? once(kind, study, demand) : swept(kind, study, demand, outlet, judge);
            boolean timed = kind.abscissa(study).equals(Optional.of("time"));
            result = Finish.finish(study, timed ? Overlay.add(study, result) : result, demand);
        } catch (Fault fault) {
            result = Result.failure(fault.diagnostic());
        } catch (Workers.Lost lost) {
            result = Result.failure(lost.diagnostic());
        }
        demand.monitor().progress(1);
        return judge.judge(result);
    }

    private static Result swept(StudyKind kind, Study study, Demand demand, @Nullable Outlet outlet, Judge judge) {
        // The greatest yield is sought in the whole table, so that is never streamed.
        return YieldCurve.of(study)
                .map(curve -> curve.addTo(Sweeper.sweep(kind, curve.study(), demand, null, judge), demand.figures()))
                .orElseGet(() -> Sweeper.sweep(kind, study, demand, outlet, judge));
    }

    private static Result once(StudyKind kind, Study study, Demand demand) {
        Demand own = demand.withTables(
                name -> !name.equals(FigureOptions.PLOTTED) && demand.tables().test(name));
        Result result = kind.prepare(study).perform(new Run(study.scenario(), study.options(), own));
        return Finish.checkColumns(study, result, result.tables(), demand);
    }
}
