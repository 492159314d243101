package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.draws.Seed;
import atoll.dynamics.AnalysisCodes;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.result.Result;
import atoll.solver.Dynamics;
import atoll.study.FigureOptions;
import atoll.study.InOrder;
import atoll.study.Job;
import atoll.study.Monitor;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Spread;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The study kind {@code sensitivity}. */
public final class Sensitivity implements StudyKind {
    private static final Option OF = Option.of("of", Option.Type.QUANTITY, "The quantity whose sensitivity is wanted.")
            .mandatory();
    private static final Option AT = Option.of(
                    "at",
                    Option.Type.TIME,
                    "A time of the simulation. By default, the stable equilibrium, or a web's balance.")
            .within(0, Double.MAX_VALUE);
    private static final Option FROM = Option.of(
                    "from", Option.Type.TIME, "The time of the initial state, for a sensitivity 'at' a time.")
            .byDefault("0");
    private static final Option METHOD = Option.of(
                    "method",
                    Option.Type.WORD,
                    "Exact derivatives (local), or the effect of a finite step up and down (step); or over the declared ranges, a screening (morris) or shares of the variance (sobol).")
            .among("local", "step", "morris", "sobol")
            .byDefault("local");
    private static final Option BY = Option.of(
                    "by",
                    Option.Type.NUMBER,
                    "The size of the step, as a share of each parameter. Giving it chooses the method 'step'.")
            .within(-1, 1)
            .byDefault("25%");
    private static final Option VARY = Option.of(
            "vary",
            Option.Type.INPUTS,
            "The parameters and initial values to vary. By default, every parameter; for 'morris' and 'sobol', every one that has a range.");

    @Override
    public String name() {
        return "sensitivity";
    }

    @Override
    public String summary() {
        return "Ranks parameters by how much they move a quantity.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after(OF, AT, FROM, METHOD, BY, VARY, Global.SAMPLES, Seed.OPTION);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "indices",
                        "parameter, and index: the share by which the quantity changes, over the share by which the parameter does. Then"
                                + " derivative (local), or up and down (step): the shares by which the quantity changes."
                                + " For morris, index is the mean size of the change over a parameter's range, with lower, upper, mean and sd."
                                + " For sobol: first and total, with first_lower, first_upper, total_lower and total_upper."),
                new TableHelp(
                        Evaluations.FAILURES,
                        "For morris and sobol: the parameters and the cause, for the first 1,000 evaluations that fail."));
    }

    @Override
    public boolean divides(Study study) {
        return isGlobal(study);
    }

    private static boolean isGlobal(Study study) {
        return List.of("morris", "sobol").contains(study.options().word(METHOD));
    }

    private static boolean isSobol(Study study) {
        return study.options().word(METHOD).equals("sobol");
    }

    @Override
    public Analysis prepare(Study study) {
        String method = study.options().has(METHOD) || !isGiven(study, BY)
                ? study.options().word(METHOD)
                : "step";
        List<Diagnostic> idle = Stream.of(BY, Global.SAMPLES, Seed.OPTION)
                .filter(option -> isGiven(study, option)
                        && (option.equals(BY)
                                ? !method.equals("step")
                                : List.of("local", "step").contains(method)))
                .map(option -> new Diagnostic(
                        StudyCodes.IDLE_OPTION,
                        study.options().span(option, study.span()),
                        "'" + option.name() + "' has no effect with the method '" + method + "'.",
                        "Remove it, or choose 'method = "
                                + (option.equals(BY) ? "step'." : "morris' or 'method = sobol'.")))
                .collect(Collectors.toCollection(ArrayList::new));
        if (isGiven(study, FROM) && !isGiven(study, AT)) {
            idle.add(new Diagnostic(
                    StudyCodes.IDLE_OPTION,
                    study.options().span(FROM, study.span()),
                    "'from' has no effect without 'at'.",
                    "Remove it, or give 'at', for the sensitivity at a time."));
        }
        Analysis analysis = analysis(study);
        return idle.isEmpty()
                ? analysis
                : run -> {
                    Result result = analysis.perform(run);
                    return new Result(
                            result.tables(),
                            result.figures(),
                            result.notes(),
                            Stream.concat(idle.stream(), result.diagnostics().stream())
                                    .toList());
                };
    }

    private static boolean isGiven(Study study, Option option) {
        return study.options().has(option)
                || study.sweeps().stream()
                        .anyMatch(sweep ->
                                sweep.targets().isEmpty() && sweep.name().equals(option.name()));
    }

    private static Quantity target(Study study) {
        return study.options().quantity(OF).orElseThrow();
    }

    private static @Nullable Dynamics dynamics(Study study) {
        return isGiven(study, AT)
                ? Dynamics.of(study.model(), List.of(), List.of(target(study).value()))
                : null;
    }

    private static InOrder.Work<Evaluations.Attempt> elsewhere(Study study, Run run) {
        Global global = global(study, run, target(study), dynamics(study));
        return Evaluations.work(global, global.design(isSobol(study)));
    }

    private static Analysis analysis(Study study) {
        Quantity target = target(study);
        Dynamics dynamics = dynamics(study);
        if (isGlobal(study)) {
            return run -> global(study, run, target, dynamics)
                    .perform(isSobol(study), Job.recipe(study, run, Sensitivity::elsewhere));
        }
        List<Ref> inputs = study.options().has(VARY)
                ? study.options().quantities(VARY).stream()
                        .map(Quantity::ref)
                        .distinct()
                        .toList()
                : Web.of(study.model())
                        .map(web -> AtBalance.usualInputs(study.model(), web))
                        .orElseGet(study.model()::settable);
        if (inputs.isEmpty()) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    study.span(),
                    "'" + study.model().name() + "' has no parameters to vary.",
                    "Declare its numbers as parameters, or name initial values with 'vary'.");
        }
        return run -> {
            Response response = response(study, run, target, dynamics, run.monitor());
            return perform(
                    run,
                    target,
                    inputs,
                    study.model().calibration().isPresent()
                                    || !study.model().snapshots().isEmpty()
                            ? new Rebalanced(response, run.scenario(), run.monitor())
                            : response);
        };
    }

    private static Response response(
            Study study, Run run, Quantity target, @Nullable Dynamics dynamics, Monitor monitor) {
        if (dynamics != null && run.number(AT) < run.number(FROM)) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    run.options().span(AT, study.span()),
                    "The run starts at time " + Words.number(run.number(FROM)) + ", so it has no value at time "
                            + Words.number(run.number(AT)) + ".",
                    "'at' is a time on the model's clock, and not a length of time. Give one after 'from'.");
        }
        Supplier<Response> rest = () -> new AtRest(run.scenario(), target, study.span(), monitor);
        return dynamics != null
                ? new AtTime(run.scenario(), target, dynamics, run.number(FROM), run.number(AT), monitor)
                : AtBalance.applies(run.scenario(), target) ? new AtBalance(run.scenario(), target, rest) : rest.get();
    }

    private static Global global(Study study, Run run, Quantity target, @Nullable Dynamics dynamics) {
        Draws draws = new Draws(
                study,
                run.scenario(),
                study.options().quantities(VARY).stream()
                        .map(Quantity::ref)
                        .distinct()
                        .map(ref -> Spread.overRange(ref, study.options().span(VARY, study.span())))
                        .toList());
        if (dynamics == null && study.model().compartments().isEmpty()) {
            return new Global(
                    study,
                    run,
                    target,
                    draws,
                    attempts(other -> other.value(target.value())),
                    "",
                    List.of(),
                    List.of());
        }
        Monitor quiet = run.monitor().withoutProgress();
        Response response = response(study, run, target, dynamics, quiet);
        if (response instanceof AtBalance balance) {
            balance.checkFollows(draws.inputs());
        }
        // A drawn initial state may lead to another equilibrium, which a start from the study's own would miss.
        boolean restarts = response instanceof AtRest
                && draws.inputs().stream().anyMatch(ref -> ref.kind() == Ref.Kind.COMPARTMENT);
        ToDoubleFunction<Scenario> function =
                restarts ? other -> new AtRest(other, target, study.span(), quiet).value() : response::valueIn;
        if (!restarts
                && isSobol(study)
                && response instanceof AtRest rest
                && Global.sets(run) * (draws.size() + 2.0) >= Anchors.WORTHWHILE) {
            function = Anchors.quicken(rest, draws, run);
        }
        return new Global(
                study,
                run,
                target,
                draws,
                response instanceof AtTime timed ? timed::attempt : attempts(function),
                " " + response.place(),
                restarts ? List.of() : response.notes(),
                response.warnings());
    }

    private static Function<Scenario, Evaluations.Attempt> attempts(ToDoubleFunction<Scenario> function) {
        return other -> Evaluations.Attempt.of(function.applyAsDouble(other));
    }

    private static Result perform(Run run, Quantity target, List<Ref> inputs, Response response) {
        double value = response.value();
        if (value == 0 || !Double.isFinite(value)) {
            throw new Fault(
                    AnalysisCodes.NO_INDEX,
                    target.span(),
                    "'" + target.name() + "' is " + Words.number(value) + " " + response.place()
                            + ", so it cannot change by a share of itself. " + String.join(" ", response.notes()),
                    "Ask about a quantity that is not 0 there, or about an earlier time with 'at'.");
        }
        Indices indices = new Indices(run, target, inputs, response);
        boolean stepped = run.options().has(METHOD)
                ? run.options().word(METHOD).equals("step")
                : run.options().has(BY);
        if (stepped && run.number(BY) == 0) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    run.options().span(BY, target.span()),
                    "A step of 0 changes nothing.",
                    "Give a share such as 25%.");
        }
        return stepped ? indices.step(run.number(BY)) : indices.local();
    }
}
