package atoll.sensitivity;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.expression.Ref;
import atoll.result.Result;
import atoll.solver.Dynamics;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.web.Web;
import java.util.List;
import java.util.function.Supplier;

/** The study kind {@code sensitivity}. */
public final class Sensitivity implements StudyKind {
    private static final Option OF = Option.of("of", Option.Type.QUANTITY, "The quantity whose sensitivity is wanted.")
            .mandatory();
    private static final Option AT = Option.of(
                    "at",
                    Option.Type.TIME,
                    "A time of the simulation. By default, the stable equilibrium, or a web's balance.")
            .within(0, Double.MAX_VALUE);
    private static final Option METHOD = Option.of(
                    "method",
                    Option.Type.WORD,
                    "Exact derivatives (local), or the effect of a finite step up and down (step).")
            .among("local", "step")
            .byDefault("local");
    private static final Option BY = Option.of(
                    "by",
                    Option.Type.NUMBER,
                    "The size of the step, as a share of each parameter. Giving it chooses the method 'step'.")
            .within(-1, 1)
            .byDefault("25%");
    private static final Option VARY = Option.of(
            "vary", Option.Type.INPUTS, "The parameters and initial values to vary. By default, every parameter.");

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
        return FigureOptions.after(OF, AT, METHOD, BY, VARY);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(new TableHelp(
                "indices",
                "parameter, and index: the share by which the quantity changes, over the share by which the parameter does. Then"
                        + " derivative (local), or up and down (step): the shares by which the quantity changes."));
    }

    @Override
    public Analysis prepare(Study study) {
        Quantity target = study.options().quantity(OF).orElseThrow();
        boolean timed = study.options().has(AT)
                || study.sweeps().stream()
                        .anyMatch(sweep ->
                                sweep.targets().isEmpty() && sweep.name().equals(AT.name()));
        Dynamics dynamics = timed ? Dynamics.of(study.model(), List.of(), List.of(target.value())) : null;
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
            Supplier<Response> rest = () -> new AtRest(run.scenario(), target, study.span(), run.monitor());
            Response response = dynamics != null
                    ? new AtTime(run.scenario(), target, dynamics, run.number(AT), run.monitor())
                    : AtBalance.applies(run.scenario(), target)
                            ? new AtBalance(run.scenario(), target, rest)
                            : rest.get();
            return perform(
                    run,
                    target,
                    inputs,
                    study.model().calibration().isPresent()
                            ? new Rebalanced(response, run.scenario(), run.monitor())
                            : response);
        };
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
