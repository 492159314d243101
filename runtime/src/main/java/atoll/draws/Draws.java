package atoll.draws;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.study.Spread;
import atoll.study.Study;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns points of the unit cube into scenarios. It can be shared between threads. */
public final class Draws {
    /** The most numbers that one study keeps, which is 200 MB. */
    private static final int MOST_NUMBERS = 25_000_000;

    private static final int MOST_NAMED = 8;

    private final Scenario scenario;
    private final List<Ref> inputs;
    private final List<Law> laws;

    /** The inputs of each diet whose shares are all drawn. */
    private final List<int[]> diets;

    private final List<String> notes = new ArrayList<>();

    /**
     * Draws of what is asked for; or if nothing is, of each parameter that has a finite range and that the study does
     * not set.
     */
    public Draws(Study study, Scenario scenario, List<Spread> asked) {
        this.scenario = scenario;
        Set<Ref> shares = plainShares(scenario);
        List<Spread> spreads = asked.isEmpty() ? usual(study) : asked;
        List<Ref> wide = asked.stream()
                .filter(spread -> spread.shape() == Spread.Shape.RANGE && shares.contains(spread.input()))
                .map(Spread::input)
                .toList();
        if (!wide.isEmpty()) {
            notes.add("Drawn from 0 to 1, having no narrower range: " + some(wide) + ".");
        }
        inputs = spreads.stream().map(Spread::input).toList();
        laws = spreads.stream().map(spread -> Law.of(spread, scenario)).toList();
        List<Part> groups = Web.of(scenario.model()).map(Web::groups).orElse(List.of());
        diets = groups.stream()
                .map(group -> group.list(Listing.EATS).stream()
                        .mapToInt(share -> inputs.indexOf(share.value().ref()))
                        .toArray())
                .filter(diet -> diet.length > 1 && IntStream.of(diet).allMatch(input -> input >= 0))
                .toList();
        if (!diets.isEmpty()) {
            notes.add("Where all of a diet is drawn, its shares are then scaled to keep their total.");
        }
        List<String> partly = groups.stream()
                .filter(group -> group.list(Listing.EATS).stream()
                                .map(share -> inputs.contains(share.value().ref()))
                                .distinct()
                                .count()
                        > 1)
                .map(Part::name)
                .toList();
        if (!partly.isEmpty()) {
            notes.add("Only part of the diet of " + Words.quoted(partly, "and")
                    + " is drawn, so its total varies. Draw all of its shares to keep the total.");
        }
        laws.stream()
                .map(Law::note)
                .filter(note -> !note.isEmpty())
                .limit(MOST_NAMED)
                .forEach(notes::add);
    }

    /** A web's shares lie between 0 and 1 by nature, which says nothing of how well they are known. */
    private static Set<Ref> plainShares(Scenario scenario) {
        return Web.of(scenario.model()).stream()
                .flatMap(web -> web.shares().stream())
                .filter(ref -> scenario.range(ref).equals(new Interval(0, 1)))
                .collect(Collectors.toSet());
    }

    /** The parameters whose ranges say what is known of them. */
    public static List<Ref> ranged(Scenario scenario) {
        Set<Ref> shares = plainShares(scenario);
        return scenario.model().settable().stream()
                .filter(ref -> scenario.range(ref).isFinite() && !shares.contains(ref))
                .toList();
    }

    private List<Spread> usual(Study study) {
        Set<Ref> set = study.set();
        List<Ref> ranged = ranged(scenario);
        List<Ref> free = ranged.stream().filter(ref -> !set.contains(ref)).toList();
        if (free.isEmpty()) {
            throw new Fault(
                    DrawCodes.NO_RANGE,
                    study.span(),
                    ranged.isEmpty()
                            ? "No parameter of '" + study.model().name() + "' has a finite range to draw from."
                            : "The study sets every parameter that has a range, so none is left to draw.",
                    ranged.isEmpty()
                            ? "Declare ranges, as in: parameter r = 1 in 0.5 .. 2"
                            : "Name the ones to draw with 'vary', or declare more ranges.");
        }
        Set<Ref> drawn = Set.copyOf(free);
        List<Ref> others = Web.prominent(study.model()).stream()
                .filter(ref -> !drawn.contains(ref))
                .toList();
        notes.add("Drawn from declared ranges: " + some(free) + "."
                + (others.isEmpty()
                        ? ""
                        : " Not drawn, having no range or being set by the study: " + some(others) + "."));
        return free.stream()
                .map(ref -> Spread.overRange(ref, study.model().symbol(ref).span()))
                .toList();
    }

    private String some(List<Ref> refs) {
        List<String> names = new ArrayList<>();
        refs.stream()
                .limit(MOST_NAMED)
                .forEach(ref -> names.add("'" + scenario.model().symbol(ref).name() + "'"));
        if (refs.size() > MOST_NAMED) {
            names.add(refs.size() - MOST_NAMED + " more");
        }
        return Words.list(names, "and");
    }

    public static String percent(double share) {
        return Words.number(100 * share, share > 0.99 ? 6 : 3) + "%";
    }

    /** Refuses a study that would keep too many numbers. */
    public static void checkSize(double numbers, Span span, String advice) {
        if (numbers > MOST_NUMBERS) {
            throw new Fault(
                    DrawCodes.TOO_MANY,
                    span,
                    "This study would hold " + Words.number(numbers) + " numbers. The limit is "
                            + Words.count(MOST_NUMBERS, "number") + ".",
                    advice);
        }
    }

    /** Sobol points with so many coordinates for each input. */
    public double[][] sobol(int count, int coordinates, long seed, Span span) {
        int most = Designs.MOST_SOBOL_DIMENSIONS / coordinates;
        if (size() > most) {
            throw new Fault(
                    DrawCodes.TOO_MANY,
                    span,
                    "Sobol points serve " + most + " parameters at most, and this study varies " + size() + ".",
                    "Name fewer with 'vary', or choose another method.");
        }
        return Designs.sobol(count, coordinates * size(), seed);
    }

    public int size() {
        return inputs.size();
    }

    public List<Ref> inputs() {
        return inputs;
    }

    public Symbol symbol(int input) {
        return scenario.model().symbol(inputs.get(input));
    }

    public List<String> notes() {
        return notes;
    }

    /** The inputs' values at a point. */
    public double[] values(double[] point) {
        double[] values = new double[inputs.size()];
        Arrays.setAll(values, input -> laws.get(input).quantile().applyAsDouble(point[input]));
        for (int[] diet : diets) {
            double scale = IntStream.of(diet)
                            .mapToDouble(input -> scenario.value(inputs.get(input)))
                            .sum()
                    / IntStream.of(diet).mapToDouble(input -> values[input]).sum();
            IntStream.of(diet).forEach(input -> values[input] *= scale);
        }
        return values;
    }

    /**
     * The scenario at a point.
     *
     * @throws Fault if a web has no balance there
     */
    public Scenario scenario(double[] point) {
        double[] values = values(point);
        Map<Ref, Double> settings = new LinkedHashMap<>();
        for (int input = 0; input < values.length; input++) {
            settings.put(inputs.get(input), values[input]);
        }
        return scenario.with(settings);
    }

    /** A point, as a message gives it. */
    public String describe(double[] point) {
        double[] values = values(point);
        return IntStream.range(0, Math.min(size(), MOST_NAMED))
                        .mapToObj(input -> symbol(input).name() + " = " + Words.number(values[input], 4))
                        .collect(Collectors.joining(", "))
                + (size() > MOST_NAMED ? ", …" : "");
    }
}
