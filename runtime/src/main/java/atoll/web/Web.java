package atoll.web;

import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Interpreter;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.units.Unit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A food web, whose numbers are values of a model.
 *
 * @param year the length of a year in the model's unit of time
 */
public record Web(
        List<Part> groups,
        List<Part> fleets,
        List<Part> species,
        Unit biomassUnit,
        Unit timeUnit,
        double year,
        Span span)
        implements Serializable {
    /** The most groups and fleets. The balance holds square matrices of them. */
    public static final int MOST_PARTS = 3000;

    /** The web that a model was made from, if any. */
    public static Optional<Web> of(Model model) {
        return model.heading().calibration() instanceof Balancing step ? Optional.of(step.web()) : Optional.empty();
    }

    /**
     * The parameters worth showing: all of a plain model's; of a web's, those that it states, its efforts and its
     * shared drivers.
     */
    public static List<Ref> prominent(Model model) {
        Set<Ref> hidden = new HashSet<>();
        of(model).ifPresent(web -> web.parts().forEach(part -> part.values().forEach((trait, value) -> {
            if (!value.stated() && trait != Trait.EFFORT) {
                hidden.add(value.ref());
            }
        })));
        return model.settable().stream().filter(ref -> !hidden.contains(ref)).toList();
    }

    /** Whether a value is a driver of the whole web that no line states. */
    public static boolean isSharedDefault(Model model, Ref ref) {
        Symbol symbol = model.symbol(ref);
        return of(model).isPresent()
                && symbol.formula().isEmpty()
                && !symbol.name().contains(".");
    }

    public List<Part> parts() {
        return Stream.of(groups, fleets, species).flatMap(List::stream).toList();
    }

    public Unit unit(Dimension dimension) {
        return switch (dimension) {
            case PLAIN -> Unit.NONE;
            case BIOMASS -> biomassUnit;
            case RATE -> Unit.NONE.over(timeUnit);
            case FLUX -> biomassUnit.isNone() ? Unit.NONE : biomassUnit.over(timeUnit);
            case TIME -> timeUnit;
        };
    }

    /** The values that the balance reads. */
    public List<Part.Value> inputs() {
        List<Part.Value> inputs = new ArrayList<>();
        forEachInput((value, allowed) -> inputs.add(value));
        return inputs;
    }

    /** The inputs that lie between 0 and 1 by nature. */
    public Set<Ref> shares() {
        Set<Ref> shares = new HashSet<>();
        forEachInput((value, allowed) -> {
            if (allowed.isShare()) {
                shares.add(value.ref());
            }
        });
        return shares;
    }

    void forEachInput(BiConsumer<Part.Value, Allowed> action) {
        for (Part part : parts()) {
            part.values().forEach((trait, value) -> {
                if (trait.use() == Trait.Use.INPUT || (trait.use() == Trait.Use.SOLVABLE && value.stated())) {
                    action.accept(value, trait.allowed());
                }
            });
            part.lists().forEach((listing, shares) -> {
                if (!listing.isDriver()) {
                    shares.forEach(share -> action.accept(share.value(), listing.allowed()));
                }
            });
        }
    }

    /** The share of a part's dead matter that each detritus group takes. Unless it says, all goes to the first. */
    public Map<Integer, Expr> fate(Part part) {
        Map<Integer, Expr> fate = new LinkedHashMap<>();
        part.list(Listing.FATE).stream()
                .filter(share -> !share.isOutside())
                .forEach(share -> fate.put(share.group(), share.value().expr()));
        if (part.list(Listing.FATE).isEmpty() && part.kind() != Kind.DETRITUS) {
            IntStream.range(0, groups.size())
                    .filter(at -> groups.get(at).kind() == Kind.DETRITUS)
                    .findFirst()
                    .ifPresent(first -> fate.put(first, Algebra.ONE));
        }
        return fate;
    }

    /** As {@link #fate(Part)}, in numbers. */
    public Map<Integer, Double> fate(Part part, double[] parameters) {
        Map<Integer, Double> fate = new LinkedHashMap<>();
        fate(part)
                .forEach((group, share) ->
                        fate.put(group, Interpreter.evaluate(share, ref -> parameters[((Ref) ref).index()])));
        return fate;
    }

    /** The places of the groups that are life stages. */
    Set<Integer> stages() {
        return species.stream()
                .flatMap(each -> each.list(Listing.AGES).stream())
                .map(Part.Share::group)
                .collect(Collectors.toSet());
    }
}
