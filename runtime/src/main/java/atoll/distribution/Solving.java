package atoll.distribution;

import atoll.chain.Chain;
import atoll.chain.Course;
import atoll.chain.Drivers;
import atoll.chain.Eligible;
import atoll.chain.Fans;
import atoll.chain.Summary;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.kernel.Kernel;
import atoll.model.Event;
import atoll.model.Model;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Charts;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A prepared study of a distribution. */
final class Solving implements StudyKind.Analysis {
    private static final int DRAWN_TIMES = 120;

    private final Study study;
    private final Eligible eligible;
    private final List<Quantity> shown;
    private final Kernel kernel;
    private final @Nullable Kernel goal;

    Solving(Study study) {
        this.study = study;
        Model model = study.model();
        eligible = Eligible.of(study);
        Effects.check(model);
        shown = eligible.course().shown();
        kernel = Kernel.compile(model, shown.stream().map(Quantity::value).toList());
        Quantity reach = study.options().quantity(Distribution.REACH).orElse(null);
        if (reach != null
                && (Drivers.of(model).readsTime(reach.value())
                        || Drivers.of(model).hasDelay(reach.value()))) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    reach.span(),
                    "'reach' cannot depend on time.",
                    "Give a condition on the compartments, such as present >= 75.");
        }
        goal = reach == null ? null : Kernel.compile(model, List.of(reach.value()));
    }

    @Override
    public Result perform(Run run) {
        return new Solution(run).result();
    }

    /** One run, as it gathers its tables, notes and figures. */
    private final class Solution {
        private final Run run;
        private final Chain chain;
        private final double[] times;
        private final Unit timeUnit = study.model().timeUnit();
        private final List<String> notes = new ArrayList<>();
        private final List<Table> tables = new ArrayList<>();
        private final List<Figure> figures = new ArrayList<>();
        private final List<Quantity> drawn;
        private final Observations observations;

        /** Whether the chain's rates are the same for ever. */
        private final boolean steady;

        Solution(Run run) {
            this.run = run;
            chain = eligible.chains().chain(run.scenario(), run.options());
            times = eligible.course().times(run, notes);
            drawn = run.demand().figures() ? Fans.drawn(run.options(), shown) : List.of();
            observations = new Observations(chain, run, notes);
            steady = !chain.isTimed()
                    && chain.model().events().stream().allMatch(event -> event.trigger() instanceof Event.When);
        }

        Result result() {
            Generator generator = new Generator(chain, run.scenario(), null);
            throughTime(generator);
            if (run.wants("stationary") || run.wants("longrun") || (!observations.isEmpty() && run.wants("observed"))) {
                longRun();
            }
            if (goal != null) {
                passage();
            }
            if (!observations.isEmpty()) {
                tables.add(observations.table());
            }
            if (run.wants(FigureOptions.PLOTTED)) {
                tables.add(Fans.means(tables.get(0), Fans.drawn(run.options(), shown)));
            }
            return new Result(tables, figures, notes, generator.effects().warnings());
        }

        private void throughTime(Generator generator) {
            double from = times[0];
            double until = times[times.length - 1];
            double observed = observations.isEmpty()
                    ? until
                    : run.optional(Distribution.AT).orElse(until);
            if (observed < from) {
                throw new Fault(
                        StudyCodes.BAD_OPTION_VALUE,
                        run.options().span(Distribution.AT, study.span()),
                        "'at' is before the start.",
                        "Give the time of the survey, counted as the model's time is.");
            }
            Forward forward = new Forward(generator, run.scenario(), from, Math.max(until, observed), run.monitor());
            TableBuilder statistics = Summary.declare(new TableBuilder("statistics").numbers("time", timeUnit), shown)
                    .numbers("lost", Unit.NONE);
            LawTable probabilities = new LawTable("probabilities", shown, timeUnit);
            List<List<Marginal>> pictures = new ArrayList<>();
            int stride = (times.length + DRAWN_TIMES - 1) / DRAWN_TIMES;
            double lost = 0;
            for (int row = 0; row < times.length; row++) {
                if (observed <= times[row] && (row == 0 || observed > times[row - 1])) {
                    observations.compare(generator, forward.at(observed), observed);
                }
                Law law = forward.at(times[row]);
                List<Marginal> marginals = Marginal.of(
                        generator,
                        law,
                        shown,
                        kernel.evaluator(forward.scenario().parameters()),
                        times[row]);
                lost = Math.max(0, 1 - law.total());
                summarise(statistics.add(times[row]), marginals).add(lost);
                if (run.wants("probabilities")) {
                    probabilities.add(times[row], marginals);
                }
                if (row % stride == 0) {
                    pictures.add(drawn.stream()
                            .map(quantity -> marginals.get(place(quantity)))
                            .toList());
                }
            }
            if (observed > until) {
                observations.compare(generator, forward.at(observed), observed);
            }
            notes.add("Solved on " + Words.count(generator.states.size(), "state")
                    + ". The probability lost to the states left out is "
                    + (lost < 1e-12 ? "below 1e-12" : Words.number(lost, 2)) + ".");
            tables.add(statistics.build());
            if (run.wants("probabilities")) {
                probabilities.build(notes).ifPresent(tables::add);
            }
            if (run.demand().figures()) {
                draw(
                        IntStream.range(0, pictures.size())
                                .mapToDouble(k -> times[k * stride])
                                .toArray(),
                        pictures);
            }
        }

        private int place(Quantity quantity) {
            return shown.stream().map(Quantity::name).toList().indexOf(quantity.name());
        }

        private TableBuilder summarise(TableBuilder table, List<Marginal> marginals) {
            IntStream.range(0, shown.size())
                    .forEach(k -> marginals.get(k).summary().addTo(table, shown.get(k)));
            return table;
        }

        private void draw(double[] drawnTimes, List<List<Marginal>> pictures) {
            Table statistics = tables.get(0);
            double[][] curves = eligible.course().deterministic(run, drawn, times[0], times[times.length - 1]);
            figures.addAll(Fans.columns(run.options(), statistics));
            List<Figure.Panel> maps = IntStream.range(0, drawn.size())
                    .filter(d -> Summary.isCompartment(drawn.get(d)))
                    .mapToObj(d -> HeatMaps.panel(
                            drawn.get(d),
                            timeUnit,
                            drawnTimes,
                            pictures.stream().map(laws -> laws.get(d)).toList()))
                    .toList();
            if (!maps.isEmpty()) {
                figures.add(new Figure.Chart(
                        "probabilities",
                        "Probabilities through time in " + study.model().name(),
                        maps));
            }
            figures.add(new Figure.Chart(
                    "fan",
                    "The range of outcomes of " + study.model().name(),
                    IntStream.range(0, drawn.size())
                            .mapToObj(d -> Fans.panel(statistics, drawn.get(d), List.of(), curves[0], curves[d + 1]))
                            .toList()));
        }

        private void longRun() {
            if (!steady) {
                notes.add("There is no stationary law, because the rates or events depend on time.");
                return;
            }
            LongRun found;
            try {
                found = LongRun.of(new Generator(chain, run.scenario(), null), run.monitor(), notes)
                        .orElse(null);
            } catch (Fault farOut) {
                notes.add("No law of the long run is given, because of a state that is not reached in this span. "
                        + farOut.diagnostic().message());
                return;
            }
            if (found == null) {
                return;
            }
            List<Marginal> marginals = Marginal.of(
                    found.chain(),
                    found.law(),
                    shown,
                    kernel.evaluator(run.scenario().parameters()),
                    Double.NaN);
            LawTable stationary = new LawTable("stationary", shown, null);
            stationary.add(0, marginals);
            stationary.build(notes).ifPresent(tables::add);
            String kind = found.quasi() ? "quasi-stationary" : "stationary";
            tables.add(summarise(
                            Summary.declare(new TableBuilder("longrun").texts("law"), shown)
                                    .numbers("extinction_time", timeUnit)
                                    .add(kind),
                            marginals)
                    .add(found.extinctionTime())
                    .build());
            if (found.quasi()) {
                notes.add(
                        "A compartment can fall to zero for good, so the law of the long run is quasi-stationary: it is given that none has. From that law, the first such loss takes "
                                + duration(found.extinctionTime()) + " on average.");
            }
            observations.compare(found.chain(), found.law(), Double.POSITIVE_INFINITY);
            if (run.demand().figures()) {
                figures.add(new Figure.Chart(
                        "stationary",
                        "The " + kind + " law",
                        drawn.stream()
                                .map(quantity -> new Figure.Panel(
                                        Axis.of(quantity.name(), quantity.unit()),
                                        Axis.of("probability", Unit.NONE),
                                        List.of(Fans.bars(
                                                "",
                                                marginals.get(place(quantity)).values(),
                                                marginals.get(place(quantity)).probabilities(),
                                                0))))
                                .toList()));
            }
        }

        private String duration(double time) {
            return Double.isInfinite(time) ? "longer than 1e190" : Course.time(time, timeUnit);
        }

        private void passage() {
            Generator stopped = new Generator(chain, run.scenario(), goal);
            Forward forward = new Forward(stopped, run.scenario(), times[0], times[times.length - 1], run.monitor());
            double[] reached = DoubleStream.of(times)
                    .map(time -> {
                        Law law = forward.at(time);
                        return Math.min(
                                1,
                                law.support()
                                        .filter(stopped::isGoal)
                                        .mapToDouble(law::of)
                                        .sum());
                    })
                    .toArray();
            Passage passage = steady
                    ? Passage.of(new Generator(chain, run.scenario(), goal), run.monitor(), notes)
                    : Passage.UNKNOWN;
            String condition =
                    run.options().quantity(Distribution.REACH).orElseThrow().name();
            if (!steady) {
                notes.add(
                        "The mean time to reach the condition is not given, because the rates or events depend on time.");
            } else if (passage.probability() == 0) {
                notes.add("'" + condition + "' is never reached.");
            } else if (!Double.isNaN(passage.mean())) {
                notes.add("'" + condition + "' is first reached after " + duration(passage.mean()) + " on average"
                        + (passage.probability() < 1 - 1e-9
                                ? ", if ever: that has probability " + Words.number(passage.probability())
                                : "")
                        + ".");
            }
            tables.add(new TableBuilder("passage")
                    .numbers("mean", timeUnit)
                    .numbers("sd", timeUnit)
                    .numbers("probability", Unit.NONE)
                    .numbers("by_until", Unit.NONE)
                    .add(passage.mean(), passage.sd(), passage.probability(), reached[reached.length - 1])
                    .build());
            Table curve = new Table(
                    "reached",
                    List.of(
                            new Column.Numbers("time", timeUnit, times),
                            new Column.Numbers("probability", Unit.NONE, reached)));
            tables.add(curve);
            if (run.demand().figures()) {
                figures.add(Charts.curves(
                        "reached", "The chance of having reached " + condition, curve, "time", List.of("probability")));
            }
        }
    }
}
