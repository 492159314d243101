package atoll.sbml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/**
 * What an id, its rate of change and the clock stand for in a formula. Mostly an id is its name, but its formula is
 * written out in two cases. In Atoll an amount starts from its vessel's size and a flow waits for its species, which
 * can close a cycle that the file does not have. And in SBML the clock runs on before the start, where Atoll's
 * {@code delay} holds still.
 *
 * @param atStart whether the formula is read only at the start
 * @param lag how long ago the formula is read, if it is inside a delay of something that follows the clock
 */
record Readings(
        Formulas formulas,
        Draft draft,
        boolean atStart,
        @Nullable Lag lag) {
    /** A length of time, and what the clock read that long ago. */
    record Lag(Formula length, Formula clock) {}

    private static final Formula ZERO = Formula.atom("0");

    private Catalogue catalogue() {
        return draft.catalogue;
    }

    /** The writer for the same declaration at another lag, or at none. */
    Formulas ago(@Nullable Lag other) {
        return new Formulas(draft, atStart, other, formulas.reads);
    }

    Formula further(Formula more) {
        return lag == null ? more : Formula.chain(List.of(lag.length(), more), "+", Formula.SUM);
    }

    Formula delayed(Formula value, Formula by) {
        formulas.reads.add(Formulas.CLOCK);
        return formulas.call("delay", List.of(value, by));
    }

    Formula time() {
        formulas.reads.add(Formulas.CLOCK);
        return lag == null ? Formula.atom("time") : lag.clock();
    }

    Formula value(String id) {
        MathContainer rule = catalogue().rule(id);
        if (lag != null) {
            return earlier(id, rule, lag.length());
        } else if (rule != null && atStart && draft.repairs.unfolded()) {
            return unfold(id, rule, () -> formulas.of(rule));
        }
        if (!(catalogue().values.get(id) instanceof Species species)
                || !catalogue().isConcentration(species)) {
            return formulas.name(draft.repairs.apart().contains(id) ? draft.names.law(id) : id);
        } else if (catalogue().leadsByConcentration(species)) {
            return formulas.name(draft.names.concentration(species));
        }
        return atStart
                        && draft.repairs.unfolded()
                        && (catalogue().initial.containsKey(id) || species.isSetInitialConcentration())
                ? first(id)
                : formulas.name(id).over(formulas.size(species));
    }

    private Formula earlier(String id, @Nullable MathContainer rule, Formula by) {
        if (!draft.clocked.test(id)) {
            Formula present = ago(null).value(id);
            return catalogue().isFixed(id) ? present : delayed(present, by);
        } else if (rule != null) {
            return unfold(id, rule, () -> formulas.of(rule));
        }
        Formula before = Formula.chain(List.of(Formula.atom("time"), by), "<", Formula.COMPARISON);
        return formulas.piecewise(List.of(first(id), before, delayed(ago(null).value(id), by)));
    }

    /** What an id with no rule is up to the start: its initial assignment, or else a species' own number. */
    private Formula first(String id) {
        MathContainer start = catalogue().initial.get(id);
        if (start != null) {
            return unfold(id, start, () -> formulas.of(start));
        }
        Species species = (Species) requireNonNull(catalogue().values.get(id));
        boolean diluted = species.isSetInitialConcentration();
        Formula given = formulas.number(
                diluted || species.isSetInitialAmount() ? species.getValue() : 0,
                diluted
                        ? draft.units.concentration(species, catalogue().vessel(species))
                        : draft.units.amount(species));
        if (diluted == catalogue().isConcentration(species)) {
            return given;
        }
        return diluted ? given.times(formulas.size(species)) : given.over(formulas.size(species));
    }

    private Formula unfold(String what, SBase place, Supplier<Formula> writer) {
        if (!draft.unfolding.add(what)) {
            throw catalogue()
                    .document
                    .invalid(
                            place,
                            (what.endsWith("'") ? "The rate of change of '" + what : "The value of '" + what + "'")
                                    + " is computed from itself.");
        }
        Formula formula = writer.get();
        draft.unfolding.remove(what);
        return formula;
    }

    Formula rate(String id, SBase reader) {
        if (!(catalogue().values.get(id) instanceof Species species)
                || !catalogue().isConcentration(species)
                || (catalogue().rates.containsKey(id)
                        && (isUnfolded() || catalogue().leadsByConcentration(species)))) {
            return change(id, reader);
        }
        Formula growth = change(species.getCompartment(), reader);
        Formula gain = change(id, reader);
        return growth.equals(ZERO) && gain.equals(ZERO)
                ? ZERO
                : (growth.equals(ZERO) ? gain : gain.minus(value(id).times(growth))).over(formulas.size(species));
    }

    private boolean isUnfolded() {
        return lag != null || draft.repairs.unfolded();
    }

    /** The rate of the state that holds an id; or, if it is written out, whatever a rate rule gives. */
    private Formula change(String id, SBase reader) {
        SBase element = requireNonNull(catalogue().values.get(id));
        if (catalogue().assigned.containsKey(id) || element instanceof Reaction) {
            throw catalogue()
                    .document
                    .invalid(reader, "'rateOf' needs the rate of '" + id + "', but a formula gives its value.");
        }
        MathContainer rule = catalogue().rates.get(id);
        if (rule == null && !catalogue().reacting.contains(id)) {
            return ZERO;
        } else if (isUnfolded()) {
            return unfold(id + "'", reader, () -> rule != null ? formulas.of(rule) : net((Species) element));
        }
        formulas.reads.add(Formulas.CLOCK);
        String state = element instanceof Species species && catalogue().leadsByConcentration(species)
                ? draft.names.concentration(species)
                : id;
        return formulas.call("rate_of", List.of(formulas.name(state)));
    }

    /** What the reactions add to a species' amount, per time. */
    private Formula net(Species species) {
        List<Formula> terms = new ArrayList<>();
        for (Reaction reaction : catalogue().model.getListOfReactions()) {
            List<SpeciesReference> references = Catalogue.references(reaction);
            for (int i = 0; i < references.size(); i++) {
                if (references.get(i).getSpecies().equals(species.getId())) {
                    Formula term = new Values(draft, catalogue())
                            .count(references.get(i), formulas)
                            .times(value(reaction.getId()));
                    terms.add(i < reaction.getReactantCount() ? term.negated() : term);
                }
            }
        }
        return Formula.chain(terms, "+", Formula.SUM);
    }
}
