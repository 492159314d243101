package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.study.Quantity;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A quantity at a web's balance. What moves only the dynamics, such as effort, is followed to the equilibrium that it
 * leads to.
 */
final class AtBalance implements Response {
    private final Scenario scenario;
    private final Quantity target;
    private final Supplier<Response> resting;
    private final boolean readsState;
    private @Nullable Response rest;

    AtBalance(Scenario scenario, Quantity target, Supplier<Response> resting) {
        this.scenario = scenario;
        this.target = target;
        this.resting = resting;
        readsState = readsState(scenario.model(), target);
    }

    private static boolean readsState(Model model, Quantity target) {
        return Dependencies.ordered(model, List.of(target.value())).stream()
                .anyMatch(ref -> ref.kind() == Ref.Kind.COMPARTMENT);
    }

    /**
     * Whether the balance is where to look: it is not if the quantity follows the state, and a driver or a setting has
     * moved the state away.
     */
    static boolean applies(Scenario scenario, Quantity target) {
        if (readsState(scenario.model(), target)
                && scenario.settings().keySet().stream().anyMatch(ref -> ref.kind() == Ref.Kind.COMPARTMENT)) {
            return false;
        }
        double[] parameters = scenario.parameters();
        return Web.of(scenario.model())
                .filter(web -> !readsState(scenario.model(), target)
                        || web.parts().stream()
                                .flatMap(part -> Stream.of(Trait.EFFORT, Trait.PRODUCTIVITY)
                                        .map(part.values()::get))
                                .allMatch(driver -> driver == null
                                        || driver.ref().kind() != Ref.Kind.PARAMETER
                                        || driver.in(parameters) == 1))
                .isPresent();
    }

    /**
     * What a study of a web varies by default. Shares of one whole cannot change alone, and ages move by whole months.
     */
    static List<Ref> usualInputs(Model model, Web web) {
        Set<Ref> left = new HashSet<>();
        for (Part part : web.parts()) {
            Optional.ofNullable(part.values().get(Trait.LAST_AGE)).ifPresent(age -> left.add(age.ref()));
            Stream.of(Listing.EATS, Listing.FATE, Listing.AGES).forEach(list -> part.list(list)
                    .forEach(share -> left.add(share.value().ref())));
        }
        return Web.prominent(model).stream()
                .filter(ref -> !left.contains(ref) && !Web.isSharedDefault(model, ref))
                .toList();
    }

    private Response rest() {
        if (rest == null) {
            rest = resting.get();
        }
        return rest;
    }

    @Override
    public double value() {
        return scenario.value(target.value());
    }

    @Override
    public double[] slopes(List<Ref> inputs) {
        if (!readsState) {
            return inputs.stream()
                    .mapToDouble(input -> Rebalanced.difference(this, scenario, input))
                    .toArray();
        }
        // A web that is forced, or that accumulates, has no equilibrium at its balance for these to move.
        return staysPut()
                ? rest().slopes(inputs)
                : inputs.stream().mapToDouble(input -> Double.NaN).toArray();
    }

    private boolean staysPut() {
        try {
            return Math.abs(rest().value() - value()) <= 1e-6 * Math.abs(value());
        } catch (Fault noRest) {
            return false;
        }
    }

    /**
     * Checks that the quantity has a value wherever these inputs take it.
     *
     * @throws Fault if some move only the dynamics, and the web does not rest at its balance
     */
    void checkFollows(List<Ref> inputs) {
        List<String> drivers = inputs.stream()
                .filter(this::isDriver)
                .map(input -> scenario.model().symbol(input).name())
                .toList();
        if (readsState && !drivers.isEmpty() && !staysPut()) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    target.span(),
                    "'" + scenario.model().name()
                            + "' is forced or accumulates, so it does not rest at its balance, and '" + target.name()
                            + "' has no equilibrium for " + Words.quoted(drivers, "or") + " to move.",
                    "Give 'at', for the sensitivity at a time. Or list only inputs of the balance in 'vary'.");
        }
    }

    private boolean isDriver(Ref input) {
        return !scenario.model().feedsCalibration(input) && !scenario.model().isCalibrated(input);
    }

    @Override
    public double valueIn(Scenario other) {
        boolean driven = other.settings().entrySet().stream()
                .anyMatch(set -> isDriver(set.getKey()) && set.getValue() != scenario.value(set.getKey()));
        return !readsState || !driven ? other.value(target.value()) : staysPut() ? rest().valueIn(other) : Double.NaN;
    }

    @Override
    public String place() {
        return "at the balance";
    }

    @Override
    public List<String> notes() {
        return List.of("The web is balanced again for each change of an input.");
    }

    @Override
    public List<Diagnostic> warnings() {
        return List.of();
    }
}
