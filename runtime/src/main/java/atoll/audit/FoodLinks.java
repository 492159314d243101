package atoll.audit;

import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.roots.Roots;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the consumers whose equilibrium ignores their food. A row of the inverse Jacobian says how a compartment's
 * equilibrium answers a lasting push on each rate of change (Bender, Case and Gilpin, 1984); here the entries for its
 * foods are zero.
 */
final class FoodLinks {
    private static final int MOST_STATES = 20;

    private FoodLinks() {}

    static List<Finding> find(Field field, Roots roots) {
        List<Equilibrium> regular = roots.all().stream()
                .filter(each -> !each.isLine()
                        && !each.spectrum().modes().isEmpty()
                        && !each.type().equals("degenerate"))
                .toList();
        int fullest = regular.stream().mapToInt(Equilibrium::occupied).max().orElse(0);
        boolean anyStable = regular.stream().anyMatch(Equilibrium::isStable);
        Map<Integer, Finding> found = new TreeMap<>();
        Set<Integer> cleared = new HashSet<>();
        for (Equilibrium equilibrium : regular.stream()
                .filter(each -> anyStable ? each.isStable() : each.occupied() == fullest)
                .limit(MOST_STATES)
                .toList()) {
            Linearisation local = field.at(equilibrium.state());
            double[] units = field.units(equilibrium.state(), 1e-9);
            Lu shared = new Lu(local.conditions().scaled(units).matrix());
            for (int consumer = 0; consumer < field.size(); consumer++) {
                List<Integer> foods = foods(local, consumer);
                if (foods.isEmpty()) {
                    continue;
                }
                // A conserved total stands in for the food's own rate, so that a push on the food adds to the total.
                double[] priority = equilibrium.state().clone();
                foods.forEach(food -> priority[food] *= 1e30);
                priority[consumer] *= 1e-30;
                Lu lu = field.totals().count() == 0
                        ? shared
                        : new Lu(local.conditions(priority, local.absent())
                                .scaled(units)
                                .matrix());
                double[] answers = lu.solveTransposed(Vectors.with(new double[field.size()], consumer, 1));
                double least = 1e-12 * Vectors.largest(answers);
                if (Math.abs(answers[consumer]) <= least
                        && foods.stream().allMatch(food -> Math.abs(answers[food]) <= least)) {
                    List<Integer> deciding = IntStream.range(0, field.size())
                            .filter(at -> Math.abs(answers[at]) > least)
                            .boxed()
                            .toList();
                    found.putIfAbsent(
                            consumer, describe(field, consumer, equilibrium.state()[consumer], foods, deciding));
                } else {
                    cleared.add(consumer);
                }
            }
        }
        found.keySet().removeAll(cleared);
        return List.copyOf(found.values());
    }

    /** What a compartment gains from and depletes; failing that, what feeds its growth without being depleted. */
    private static List<Integer> foods(Linearisation local, int consumer) {
        Field field = local.field();
        double[] state = local.point();
        double[][] slopes = local.jacobian();
        List<Integer> gains = IntStream.range(0, state.length)
                .filter(at -> at != consumer && state[at] > 0 && state[consumer] > 0 && slopes[consumer][at] > 0)
                .boxed()
                .toList();
        List<Integer> eaten =
                gains.stream().filter(at -> slopes[at][consumer] < 0).toList();
        return eaten.isEmpty() && field.growsPerHead(consumer)
                ? gains.stream()
                        .filter(at ->
                                slopes[at][consumer] == 0 || field.totals().count() > 0)
                        .toList()
                : eaten;
    }

    private static Finding describe(
            Field field, int consumer, double level, List<Integer> foods, List<Integer> deciding) {
        Model model = field.model();
        List<String> parameters =
                Dependencies.ordered(
                                model, deciding.stream().map(model.rates()::get).toList())
                        .stream()
                        .filter(ref -> ref.kind() == Ref.Kind.PARAMETER
                                && field.scenario().value(ref) != 0)
                        .sorted(Comparator.comparingInt(Ref::index))
                        .map(ref -> model.symbol(ref).name())
                        .toList();
        String name = field.name(consumer);
        return Finding.about(
                Finding.Kind.INDEPENDENT_OF_FOOD,
                model.compartments().get(consumer),
                "The equilibrium of '" + name + "', " + Words.number(level) + ", does not depend on "
                        + Words.quoted(foods.stream().map(field::name).toList(), "or")
                        + (foods.size() == 1 ? ", its only food" : ", its foods")
                        + ", nor on its own rate of change. The balance of "
                        + Words.quoted(deciding.stream().map(field::name).toList(), "and") + " alone fixes it"
                        + (parameters.isEmpty()
                                ? "."
                                : ", so no parameter moves it but " + Words.quoted(parameters, "and") + "."));
    }
}
