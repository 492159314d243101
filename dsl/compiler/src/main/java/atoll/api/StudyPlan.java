package atoll.api;

import static java.util.stream.Collectors.joining;

import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.diagnostic.Diagnostic;
import atoll.study.Demand;
import atoll.study.Option;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Runner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study that is ready to run. It is immutable: each method gives a changed copy. Names and values are written as in
 * the language, and are checked by {@link #run}.
 */
public final class StudyPlan {
    private final Compilation compilation;
    private final StudyRequest request;
    private final int threads;

    /** The study once it has been read, unless it names files, which may change between runs. */
    private volatile StudyRequest.@Nullable Answer read;

    StudyPlan(Compilation compilation, StudyRequest request) {
        this(compilation, request, Runtime.getRuntime().availableProcessors());
    }

    private StudyPlan(Compilation compilation, StudyRequest request, int threads) {
        this.compilation = compilation;
        this.request = request;
        this.threads = threads;
    }

    /** Sets a parameter, or a compartment's initial value, in its declared unit. */
    public StudyPlan set(String name, double value) {
        return set(name, typed(value));
    }

    /** Sets a parameter or an initial value to an expression, such as {@code 0.1 [1/year]}. */
    public StudyPlan set(String name, String value) {
        List<String> settings = Stream.concat(
                        request.settings().stream().filter(old -> !old.startsWith(name + " = ")),
                        Stream.of(name + " = " + value))
                .toList();
        return with(settings, request.sweeps(), request.options());
    }

    /** Sweeps a name over some values, in its declared unit. */
    public StudyPlan sweep(String name, double... values) {
        String sweep = name + " in "
                + DoubleStream.of(values).mapToObj(StudyPlan::typed).collect(joining(", ", "(", ")"));
        return with(
                request.settings(),
                Stream.concat(request.sweeps().stream(), Stream.of(sweep)).toList(),
                request.options());
    }

    public StudyPlan option(String name, double value) {
        return option(name, typed(value));
    }

    /** Gives an option its value, such as {@code 10 [year]} or {@code prey, predator}. */
    public StudyPlan option(String name, String value) {
        Map<String, String> options = new LinkedHashMap<>(request.options());
        options.put(name, value);
        return with(request.settings(), request.sweeps(), options);
    }

    /** Limits the threads that the study may use. By default it uses every core. No result depends on it. */
    public StudyPlan threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A study needs at least one thread.");
        }
        return new StudyPlan(compilation, request, count);
    }

    /**
     * Performs the study.
     *
     * @throws AtollException if a name or value is wrong, the run fails, or an {@code expect} line does not hold
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public Results run() {
        StudyRequest.Answer known = read;
        StudyRequest.Answer answer = known != null ? known : request.lower(compilation);
        Study study = answer.study().orElseThrow(() -> new AtollException(answer.diagnostics(), null));
        if (known == null && !namesFiles(study)) {
            read = answer;
        }
        Thread caller = Thread.currentThread();
        Outcome outcome = Runner.run(study, new Demand(table -> true, false, threads, caller::isInterrupted));
        List<Diagnostic> diagnostics = Stream.concat(
                        answer.diagnostics().stream(), outcome.result().diagnostics().stream())
                .toList();
        Results results = new Results(outcome.result(), diagnostics);
        if (outcome.failed()) {
            throw new AtollException(diagnostics, outcome.result().tables().isEmpty() ? null : results);
        }
        return results;
    }

    private boolean namesFiles(Study study) {
        return request.kind().options().stream()
                .filter(study.options()::has)
                .anyMatch(option -> option.type() == Option.Type.FILE || option.type() == Option.Type.MATCHES);
    }

    private StudyPlan with(List<String> settings, List<String> sweeps, Map<String, String> options) {
        return new StudyPlan(
                compilation,
                new StudyRequest(request.kind(), request.model(), request.base(), settings, sweeps, options),
                threads);
    }

    private static String typed(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("A value cannot be NaN.");
        }
        return Double.toString(value).replace("Infinity", "inf");
    }
}
