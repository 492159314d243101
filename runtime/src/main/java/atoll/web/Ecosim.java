package atoll.web;

import static atoll.expression.Algebra.ONE;
import static atoll.expression.Algebra.minus;
import static atoll.expression.Algebra.over;
import static atoll.expression.Algebra.plus;
import static atoll.expression.Algebra.sum;
import static atoll.expression.Algebra.times;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Definition;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Parameter;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a balanced web its flows: the foraging arena of Walters, Christensen and Pauly (1997). */
public final class Ecosim {
    /** A web's model, and the balance of its declared inputs. */
    public record Built(Model model, Balance balance) {}

    private final Web web;
    private final Balancing step;
    private final List<Definition> definitions;
    private final List<Flow> flows;
    private final List<Expr> relative = new ArrayList<>();

    private Ecosim(Model base, Web web) {
        this.web = web;
        step = new Balancing(web, base.parameters().size());
        definitions = new ArrayList<>(base.definitions());
        flows = new ArrayList<>(base.flows());
    }

    /**
     * Completes a model that has a web's compartments and values, with any number in place of those that are solved.
     *
     * @throws Fault if the web has no balance
     */
    public static Built build(Model base, Web web) {
        Ecosim ecosim = new Ecosim(base, web);
        List<Parameter> parameters = new ArrayList<>(base.parameters());
        for (Part group : web.groups()) {
            for (Baseline baseline : Baseline.values()) {
                String name = group.name() + " ("
                        + baseline.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
                parameters.add(new Parameter(
                        new Symbol(name, "", Unit.NONE, "", group.symbol().span()), ONE, Bounds.ANY));
            }
        }
        double[] numbers = Arrays.copyOf(Scenario.of(base).parameters(), parameters.size());
        Balance balance = Balance.of(web, numbers);
        ecosim.step.write(balance, numbers);
        for (Ref solved : ecosim.step.outputs()) {
            parameters.set(
                    solved.index(),
                    new Parameter(
                            parameters.get(solved.index()).symbol(),
                            Algebra.constant(numbers[solved.index()]),
                            Bounds.ANY));
        }
        ecosim.addFlows();
        return new Built(
                new Model(
                        base.heading().with(ecosim.step),
                        base.compartments(),
                        parameters,
                        ecosim.definitions,
                        ecosim.flows,
                        base.events()),
                balance);
    }

    private void addFlows() {
        for (int at = 0; at < web.groups().size(); at++) {
            relative.add(define(group(at), "relative", Unit.NONE, over(state(at), step.ref(at, Baseline.SCALE))));
        }
        Map<Integer, Expr> spawners = new HashMap<>();
        web.species()
                .forEach(species ->
                        spawners.put(species.list(Listing.AGES).get(0).group(), stages(species)));
        for (int at = 0; at < web.groups().size(); at++) {
            if (group(at).kind() == Kind.CONSUMER) {
                feeding(at, spawners.get(at));
            }
            growthAndLoss(at);
        }
        fishing();
    }

    private Part group(int place) {
        return web.groups().get(place);
    }

    private Ref state(int group) {
        return Ref.compartment(group(group).compartment());
    }

    private Ref define(Part owner, String what, Unit unit, Expr value) {
        return define(owner, what, unit, Definition.Role.LET, value);
    }

    private Ref define(Part owner, String what, Unit unit, Definition.Role role, Expr value) {
        definitions.add(new Definition(
                new Symbol(
                        owner.name() + " " + what, "", unit, "", owner.symbol().span()),
                role,
                value));
        return Ref.definition(definitions.size() - 1);
    }

    private Ref flow(Part owner, String what, Expr rate, List<Flow.Transfer> transfers) {
        Ref ref = define(owner, what, web.unit(Dimension.FLUX), Definition.Role.FLOW, rate);
        flows.add(new Flow(ref, List.copyOf(transfers)));
        return ref;
    }

    private Flow.Transfer transfer(int group, Flow.Role role, Expr amount) {
        return new Flow.Transfer(group(group).compartment(), role, amount, 1);
    }

    private Flow.Transfer from(int group) {
        return transfer(group, Flow.Role.SOURCE, ONE);
    }

    private Flow.Transfer into(int group) {
        return transfer(group, Flow.Role.TARGET, ONE);
    }

    private List<Flow.Transfer> toDetritus(Part part, Expr passing) {
        List<Flow.Transfer> transfers = new ArrayList<>();
        web.fate(part).forEach((pool, share) -> transfers.add(transfer(pool, Flow.Role.TARGET, times(passing, share))));
        return transfers;
    }

    /** The divisor that makes x level off at a limit, and is 1 where x is. This form also takes an infinite limit. */
    private static Expr damping(Expr x, Expr limit) {
        return plus(ONE, times(minus(x, ONE), over(ONE, limit)));
    }

    private static Expr byLink(Part eater, Listing listing, Trait trait, int prey) {
        return eater.list(listing).stream()
                .filter(share -> share.group() == prey)
                .map(Part.Share::value)
                .findFirst()
                .orElse(eater.value(trait))
                .expr();
    }

    /** The first stage of a species grows by as much as one of it eats, times how many are born. */
    private void feeding(int place, @Nullable Expr spawners) {
        Part eater = group(place);
        Expr abundance = relative.get(place);
        Ref conversion = step.ref(place, Baseline.CONVERSION);
        Map<Expr, Expr> crowding = new HashMap<>();
        List<Expr> meals = new ArrayList<>();
        List<Expr> rations = new ArrayList<>();
        for (Part.Share food : eater.list(Listing.EATS)) {
            Expr access = crowding.computeIfAbsent(
                    byLink(eater, Listing.VULNERABILITY, Trait.VULNERABILITY, food.group()),
                    limit -> define(
                            eater,
                            "crowding" + (crowding.isEmpty() ? "" : " " + (crowding.size() + 1)),
                            Unit.NONE,
                            over(ONE, damping(abundance, limit))));
            Expr ration =
                    times(step.ref(place, Baseline.CONSUMPTION), food.value().expr());
            List<Flow.Transfer> transfers = new ArrayList<>();
            if (!food.isOutside()) {
                Expr prey = relative.get(food.group());
                ration = times(
                        ration,
                        over(prey, damping(prey, byLink(eater, Listing.HANDLING, Trait.HANDLING, food.group()))));
                transfers.add(from(food.group()));
            }

            rations.add(times(ration, access));
            meals.add(flow(
                    eater,
                    "eats " + (food.isOutside() ? "import" : group(food.group()).name()),
                    times(ration, times(abundance, access)),
                    transfers));
        }
        // Gains are taken from the sum, not link by link, which spares a third of a large web's terms.
        Ref eaten = define(eater, "consumption", web.unit(Dimension.FLUX), sum(meals));
        flow(eater, "egestion", times(step.ref(place, Baseline.WASTE), eaten), toDetritus(eater, ONE));
        if (spawners == null) {
            flow(eater, "growth", times(conversion, eaten), List.of(into(place)));
        } else {
            flow(eater, "recruitment", times(times(conversion, spawners), sum(rations)), List.of(into(place)));
        }
    }

    /** Lets each stage grow into the next, and gives the spawning biomass relative to the balance. */
    private Expr stages(Part species) {
        List<Part.Share> ages = species.list(Listing.AGES);
        List<Expr> eggs = new ArrayList<>();
        for (int at = 0; at < ages.size(); at++) {
            int stage = ages.get(at).group();
            eggs.add(times(step.ref(stage, Baseline.SPAWNING), relative.get(stage)));
            if (at + 1 < ages.size()) {
                flow(
                        group(stage),
                        "maturation",
                        times(step.ref(stage, Baseline.MATURATION), state(stage)),
                        List.of(from(stage), into(ages.get(at + 1).group())));
            }
        }
        return define(species, "spawners", Unit.NONE, sum(eggs));
    }

    private void growthAndLoss(int place) {
        Part group = group(place);
        Expr abundance = relative.get(place);
        List<Flow.Transfer> dying = toDetritus(group, step.ref(place, Baseline.PASSING));
        dying.add(0, from(place));
        flow(group, "loss", times(step.ref(place, Baseline.LOSS), state(place)), dying);
        if (group.kind() == Kind.DETRITUS) {
            flow(group, "inflow", group.value(Trait.INFLOW).expr(), List.of(into(place)));
            return;
        }
        Expr potential = times(
                step.ref(place, Baseline.PRIMARY_PRODUCTION),
                group.value(Trait.PRODUCTIVITY).expr());
        flow(
                group,
                "primary production",
                times(potential, over(times(2, abundance), plus(ONE, abundance))),
                List.of(into(place)));
        flow(group, "net emigration", times(step.ref(place, Baseline.MIGRATION), state(place)), List.of(from(place)));
    }

    private void fishing() {
        Map<Ref, List<Expr>> totals = new HashMap<>();
        for (Part fleet : web.fleets()) {
            for (Listing listing : List.of(Listing.LANDS, Listing.DISCARDS)) {
                for (Part.Share share : fleet.list(listing)) {
                    Part caught = group(share.group());
                    List<Flow.Transfer> transfers =
                            listing == Listing.LANDS ? new ArrayList<>() : toDetritus(fleet, ONE);
                    transfers.add(0, from(share.group()));
                    Ref rate = flow(
                            fleet,
                            listing.word() + " " + caught.name(),
                            times(
                                    times(
                                            fleet.value(Trait.EFFORT).expr(),
                                            share.value().expr()),
                                    relative.get(share.group())),
                            transfers);
                    for (Trait total :
                            listing == Listing.LANDS ? List.of(Trait.CATCH, Trait.YIELD) : List.of(Trait.CATCH)) {
                        Stream.of(fleet, caught).forEach(part -> totals.computeIfAbsent(
                                        part.value(total).ref(), key -> new ArrayList<>())
                                .add(rate));
                    }
                }
            }
        }
        for (Part part : web.parts()) {
            part.values().forEach((trait, value) -> {
                if (trait.use() == Trait.Use.RESULT) {
                    Definition old = definitions.get(value.ref().index());
                    definitions.set(
                            value.ref().index(),
                            new Definition(old.symbol(), old.role(), sum(totals.getOrDefault(value.ref(), List.of()))));
                }
            });
        }
    }
}
