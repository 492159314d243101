package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Setting;
import atoll.grammar.ast.SweepSpec;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.scope.FileSet;
import atoll.scope.NameCodes;
import atoll.source.Problems;
import atoll.study.Expectation;
import atoll.study.Option;
import atoll.study.Options;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.study.Sweep;
import atoll.syntax.Ast;
import atoll.web.Balance;
import atoll.web.Plausibility;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Lowers a study of a model. */
public final class StudyLowering {
    private StudyLowering() {}

    /** The study; or nothing, if it or its model has an error. */
    public static Optional<Study> lower(
            StudyText text, StudyKind kind, LoweredModel lowered, FileSet files, Problems problems) {
        Model model = lowered.model().orElse(null);
        if (model == null) {
            return Optional.empty();
        }
        Problems own = new Problems();
        lowered.context.reportTo(own);
        Study study = null;
        try {
            study = lower(text, kind, new StudyScope(lowered.context, model, files));
            if (own.errors() == 0) {
                checkValues(study, text, lowered, own);
            }
            lowered.context.units.inference().takeDoubts().forEach(own::add);
        } catch (Fault pastLimit) {
            Diagnostic found = pastLimit.diagnostic();
            // A web that has no balance with these settings is the study's mistake, not the web's.
            own.add(
                    found.code().id().charAt(1) != '7' || text.settings().isEmpty()
                            ? found
                            : new Diagnostic(
                                    found.code(), Ast.span(text.settings().get(0)), found.message(), found.advice()));
        }
        own.sorted().forEach(problems::add);
        return own.errors() == 0 && !lowered.context.isSpoilt() ? Optional.ofNullable(study) : Optional.empty();
    }

    private static Study lower(StudyText text, StudyKind kind, StudyScope scope) {
        Problems problems = scope.context.problems();
        Map<Ref, Expr> settings = new LinkedHashMap<>();
        text.settings().forEach(setting -> scope.set(setting.getTarget(), setting.getValue(), settings));
        StudyOptions reader = new StudyOptions(scope, kind);
        Options options = reader.lower(text.options());
        Scenario base =
                new Study("", "", "", scope.model, settings, List.of(), options, List.of(), text.span()).scenario();
        List<Sweep> sweeps = new ArrayList<>();
        Set<Ref> swept = new HashSet<>();
        List<Set<Ref>> reads = new ArrayList<>();
        for (SweepSpec spec : text.sweeps()) {
            Set<Ref> read = new HashSet<>();
            new Sweeps(scope, reader, base, read).lower(spec).ifPresent(sweep -> {
                sweep.targets().forEach(read::remove);
                reads.add(read);
                boolean again = sweeps.stream().anyMatch(other -> other.name().equals(sweep.name()))
                        || sweep.targets().stream().anyMatch(swept::contains);
                if (again
                        || (sweep.targets().isEmpty()
                                ? options.given().containsKey(sweep.name())
                                : sweep.targets().stream().anyMatch(settings::containsKey))) {
                    problems.add(
                            StudyCodes.BAD_SWEEP,
                            sweep.span(),
                            "'" + sweep.name() + "' is " + (again ? "swept twice." : "both set and swept."),
                            "Keep one of the two.");
                }
                sweeps.add(sweep);
                swept.addAll(sweep.targets());
            });
        }
        for (int k = 0; k < sweeps.size(); k++) {
            if (!Collections.disjoint(reads.get(k), swept)) {
                problems.add(
                        StudyCodes.BAD_SWEEP,
                        sweeps.get(k).span(),
                        "The values of '" + sweeps.get(k).name()
                                + "' depend on another name that is swept, but a sweep is a fixed grid.",
                        "Sweep a ratio instead, and set this one from it after the model's name, as in Reef(b = ratio * a).");
            }
        }
        List<Option> missing = kind.options().stream()
                .filter(option -> option.required()
                        && !options.has(option)
                        && sweeps.stream()
                                .noneMatch(sweep -> sweep.targets().isEmpty()
                                        && sweep.name().equals(option.name())))
                .toList();
        if (!missing.isEmpty() && problems.errors() == 0) {
            problems.add(
                    StudyCodes.MISSING_OPTION,
                    text.span(),
                    "'" + kind.name() + "' needs the option" + (missing.size() > 1 ? "s " : " ")
                            + Words.quoted(missing.stream().map(Option::name).toList(), "and") + ".",
                    missing.stream()
                            .map(option -> option.name() + ": " + option.help())
                            .collect(joining(" ")));
        }
        List<Expectation> expectations = text.expectations().stream()
                .map(new Expectations(scope, base, swept)::lower)
                .toList();
        return new Study(
                text.name(),
                kind.name(),
                text.description(),
                scope.model,
                settings,
                sweeps,
                options,
                expectations,
                text.span());
    }

    /** A study may leave a range, with a warning. */
    private static void checkValues(Study study, StudyText text, LoweredModel lowered, Problems problems) {
        Scenario base = study.scenario();
        for (Setting setting : text.settings()) {
            Span span = Ast.span(setting.getValue());
            lowered.context
                    .values
                    .slots(setting.getTarget(), Bindings.NONE)
                    .forEach(slot -> checkValue(base, slot.ref, base.value(slot.ref), span, problems));
        }
        if (!text.settings().isEmpty() && problems.sorted().isEmpty()) {
            lowered.impossibleEfficiency(base)
                    .ifPresent(message -> problems.add(
                            StudyCodes.LEAVES_RANGE,
                            Ast.span(text.settings().get(0)),
                            message,
                            "Check the values that this study sets."));
        }
        if (base.settings().keySet().stream().anyMatch(study.model()::feedsCalibration)) {
            Web web = Web.of(study.model()).orElseThrow();
            List<Diagnostic> doubts = new ArrayList<>(Plausibility.check(Balance.of(web, base.parameters())));
            doubts.removeAll(Plausibility.check(
                    Balance.of(web, Scenario.of(study.model()).parameters())));
            doubts.forEach(problems::add);
        }
        for (Sweep sweep : study.sweeps()) {
            if (!sweep.targets().isEmpty()) {
                var values = DoubleStream.of(sweep.values()).summaryStatistics();
                DoubleStream.of(values.getMin(), values.getMax())
                        .forEach(value -> checkValue(base, sweep.targets().get(0), value, sweep.span(), problems));
            }
        }
    }

    private static void checkValue(Scenario base, Ref ref, double value, Span span, Problems problems) {
        String name = "'" + base.model().symbol(ref).name() + "'";
        Interval range = base.range(ref);
        if (Double.isNaN(value) || (Double.isInfinite(value) && ref.kind() == Ref.Kind.COMPARTMENT)) {
            problems.add(
                    NameCodes.IMPOSSIBLE_VALUE,
                    span,
                    name + " would have no finite value.",
                    "Look for a division by zero, or the logarithm or root of a negative number.");
        } else if (value < range.low() || value > range.high()) {
            if (!range.admits(value)) {
                problems.add(
                        StudyCodes.LEAVES_RANGE,
                        span,
                        name + " is " + Words.number(value) + " here, which is outside its range " + range + ".",
                        "The study runs all the same. If that is meant, widen the range.");
            }
        }
    }
}
