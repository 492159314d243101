package atoll.workbench.session;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.study.Study;
import atoll.sweep.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the outcome of one editor's study in step with its text and its sliders. Call it on the UI thread only. */
public final class Session {
    static final String TAKES_LONG = "takes a while";

    /** A study that takes more seconds than this waits for Run, and is not started by each keystroke. */
    private static final double PATIENCE = 2;

    /** The first run of all also waits for Java to warm up. */
    private static final double FIRST_PATIENCE = 6;

    /** A moving slider lets a run this young finish, or a steady drag would never draw anything. */
    private static final double GRACE = 0.25;

    private static final int MOST_UNASKED_POINTS = 20_000;

    /** The editor's part. */
    public interface Text {
        void reveal(Span span);

        /** Shows what the last run found wrong, in place of what earlier ones did. */
        void mark(List<Diagnostic> diagnostics);

        /** Writes values into the text, or into a new variant if that has a name. Then says that it has. */
        void write(Study study, Map<Ref, Double> values, String variant, Runnable written);
    }

    private record Finished(Map<String, Double> changes, Outcome outcome, double seconds) {}

    private final Text text;
    private final List<Runnable> listeners = new ArrayList<>();
    private final Map<String, Double> changes = new LinkedHashMap<>();
    private final Set<String> slow = new HashSet<>();
    private final IdentityHashMap<Study, Finished> finished = new IdentityHashMap<>();
    private final Latest reader = new Latest("Reading parameters");
    private State state = State.NOTHING.in(State.Phase.RUNNING, "Reading the model…");
    private List<Input> inputs = List.of();
    private String inputsOf = "";
    private @Nullable RunJob job;
    private boolean valid;
    private boolean warm;
    private boolean kept;

    public Session(Text text) {
        this.text = text;
    }

    public State state() {
        return state;
    }

    public List<Input> inputs() {
        return inputs;
    }

    /** The values that the sliders have changed, by name. */
    public Map<String, Double> changes() {
        return Collections.unmodifiableMap(changes);
    }

    /** The share of the present run that is done. */
    public double progress() {
        return job == null ? 0 : job.done();
    }

    public void listen(Runnable listener) {
        listeners.add(listener);
    }

    public void forget(Runnable listener) {
        listeners.remove(listener);
    }

    public void reveal(Span span) {
        text.reveal(span);
    }

    /** Whether the study stays the same wherever the caret goes. */
    public boolean isKept() {
        return kept;
    }

    public void keep(boolean wanted) {
        kept = wanted;
        show(state);
    }

    /** Whether a move of the caret should leave the study as it is. */
    public boolean isHeld() {
        return kept || (job != null && job.wasAskedFor());
    }

    /** The text is being changed, so what runs is out of date. */
    public void edited() {
        valid = false;
        finished.clear();
        abandon();
    }

    /** The text has nothing that can run. The last outcome stays in view. */
    public void stale(String why) {
        edited();
        text.mark(List.of());
        show(state.in(State.Phase.STALE, why));
    }

    /** Shows a study of the present text. */
    @SuppressWarnings("ReferenceEquality") // Each text has its own instances, and comparing them whole is costly.
    public void follow(Study study) {
        if (!valid || study != state.study()) {
            valid = true;
            state = new State(state.phase(), state.message(), study, state.outcome());
            abandon();
            update(study);
        }
    }

    /** Runs the study, however long it takes. */
    public void run() {
        Study study = state.study();
        if (valid && study != null) {
            start(study, Double.POSITIVE_INFINITY);
        }
    }

    public void stop() {
        Study study = state.study();
        if (job != null && study != null) {
            abandon();
            await(study, "was stopped");
        }
    }

    public void set(String name, double value) {
        changes.put(name, value);
        changed();
    }

    public void reset(Collection<String> names) {
        changes.keySet().removeAll(Set.copyOf(names));
        changed();
    }

    /** Writes the sliders' values into the text, or into a new variant if that has a name. */
    public void write(String variant) {
        Study study = state.study();
        if (valid && study != null) {
            Map<Ref, Double> values = resolve(study, changes);
            List<String> names = values.keySet().stream()
                    .map(ref -> study.model().symbol(ref).name())
                    .toList();
            text.write(study, values, variant, () -> reset(names));
        }
    }

    private void changed() {
        Study study = state.study();
        if (valid && study != null) {
            if (job != null && (job.wasAskedFor() || job.seconds() > GRACE)) {
                abandon();
            }
            update(study);
        } else {
            show(state);
        }
    }

    private void update(Study study) {
        Map<String, Double> values = Map.copyOf(changes);
        reader.submit(() -> Input.of(study, resolve(study, values)), read -> take(study, read));
        Finished known = finished.get(study);
        double points = study.sweeps().stream()
                .mapToDouble(sweep -> sweep.values().length)
                .reduce(1, (a, b) -> a * b);
        if (job != null) {
            show(state);
        } else if (known != null && known.changes().equals(changes)) {
            present(study, known);
        } else if (slow.contains(key(study)) || points > MOST_UNASKED_POINTS) {
            await(study, TAKES_LONG);
        } else {
            start(study, warm ? PATIENCE : FIRST_PATIENCE);
        }
    }

    /** A value that the user has just typed anew takes over from its slider. */
    private void take(Study study, List<Input> read) {
        Map<String, Double> before = new HashMap<>();
        if (inputsOf.equals(key(study))) {
            inputs.forEach(input -> before.put(input.name(), input.written()));
        }
        List<String> retyped = read.stream()
                .filter(input -> changes.containsKey(input.name()) && before.containsKey(input.name()))
                .filter(input -> !Objects.equals(before.get(input.name()), input.written()))
                .map(Input::name)
                .toList();
        inputs = read;
        inputsOf = key(study);
        if (retyped.isEmpty()) {
            show(state);
        } else {
            reset(retyped);
        }
    }

    private static String key(Study study) {
        return study.name() + " " + study.model().name();
    }

    private static Map<Ref, Double> resolve(Study study, Map<String, Double> values) {
        Map<Ref, Double> resolved = new LinkedHashMap<>();
        values.forEach((name, value) -> study.model()
                .find(name)
                .filter(ref -> ref.kind() != Ref.Kind.DEFINITION)
                .filter(ref -> study.sweeps().stream()
                        .noneMatch(sweep -> sweep.targets().contains(ref)))
                .ifPresent(ref -> resolved.put(ref, value)));
        return resolved;
    }

    private void start(Study study, double patience) {
        abandon();
        Map<String, Double> values = new LinkedHashMap<>(changes);
        job = new RunJob(study.with(resolve(study, values)), patience, (ended, ending) -> {
            if (ended.equals(job)) {
                job = null;
                end(study, values, ending);
            }
        });
        job.schedule();
        show(state.in(State.Phase.RUNNING, "Running " + study.name() + "…"));
    }

    private void end(Study study, Map<String, Double> values, RunJob.Ending ending) {
        Outcome outcome = ending.outcome();
        if (outcome == null || (warm && ending.seconds() > PATIENCE)) {
            slow.add(key(study));
        } else {
            slow.remove(key(study));
        }
        warm = true;
        if (outcome == null) {
            await(study, ending.reason());
            return;
        }
        Finished result = new Finished(values, outcome, ending.seconds());
        finished.put(study, result);
        present(study, result);
        if (!values.equals(changes)) {
            update(study);
        }
    }

    private void present(Study study, Finished result) {
        Outcome outcome = result.outcome();
        int moved = resolve(study, result.changes()).size();
        String name = study.name().equals(study.kind()) ? "" : study.name() + ": ";
        String summary = name + study.kind() + " " + study.model().name()
                + (moved == 0 ? "" : ", with " + Words.count(moved, "value") + " from the sliders")
                + (result.seconds() < 1 ? "" : ", in " + Words.number(result.seconds(), 2) + " s");
        String message = outcome.result().diagnostics().stream()
                .filter(Diagnostic::isError)
                .map(error -> name + error.message())
                .findFirst()
                .orElse(summary);
        text.mark(outcome.result().diagnostics());
        show(new State(State.Phase.CURRENT, message, study, outcome));
    }

    private void await(Study study, String reason) {
        text.mark(List.of());
        // Another study's outcome would pass for an old one of this study.
        Outcome last = state.outcome();
        Outcome own = last != null && key(last.study()).equals(key(study)) ? last : null;
        show(new State(
                State.Phase.WAITING, "'" + study.name() + "' " + reason + ". Press Run to start it.", study, own));
    }

    private void abandon() {
        if (job != null) {
            job.cancel();
            job = null;
        }
    }

    private void show(State next) {
        state = next;
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
