package atoll.sbml;

import atoll.table.Digits;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** Vessels, species, parameters and stoichiometries, each with its first value or its rule. */
record Values(Draft draft, Catalogue catalogue) {
    void declare() {
        catalogue.values.forEach((id, element) -> {
            if (element instanceof Species species) {
                species(species);
            } else if (element instanceof Compartment vessel) {
                plain(vessel, vessel.isSetSize(), vessel.getSize(), draft.units.size(vessel));
            } else if (element instanceof Parameter parameter) {
                plain(parameter, parameter.isSetValue(), parameter.getValue(), draft.units.named(parameter.getUnits()));
            } else if (element instanceof SpeciesReference reference) {
                stoichiometry(reference);
            } else if (element instanceof Reaction reaction && reaction.isSetKineticLaw()) {
                reaction.getKineticLaw().getListOfLocalParameters().forEach(local -> local(reaction, local));
            }
        });
    }

    private Value.Kind kind(String id) {
        if (catalogue.assigned.containsKey(id)) {
            return Value.Kind.RULED;
        } else if (catalogue.rates.containsKey(id) || catalogue.reacting.contains(id)) {
            return Value.Kind.STATE;
        }
        return catalogue.struck.contains(id) ? Value.Kind.STRUCK : Value.Kind.CONSTANT;
    }

    private @Nullable MathContainer formula(String id) {
        return catalogue.assigned.getOrDefault(id, catalogue.initial.get(id));
    }

    private void plain(SBase element, boolean given, double number, String unit) {
        String id = element.getId();
        Formulas formulas = new Formulas(draft, kind(id) != Value.Kind.RULED);
        MathContainer holder = formula(id);
        Formula formula =
                holder != null ? formulas.of(holder) : formulas.number(given ? number : missing(element), unit);
        draft.add(new Value(id, kind(id), formula, formulas.reads, unit, element));
    }

    private double missing(SBase element) {
        if (element instanceof Parameter || element instanceof LocalParameter) {
            draft.differs(
                    element,
                    "'" + element.getId() + "' has no value, so it is undefined.",
                    "Give it one before a run needs it.");
            return Double.NaN;
        }
        double usual = element instanceof Species ? 0 : 1;
        if (!(element instanceof Compartment vessel && catalogue.isPoint(vessel))
                && !(element instanceof SpeciesReference && catalogue.model.getLevel() == 2)) {
            String what = element instanceof SpeciesReference reference
                    ? "'" + reference.getSpecies() + "' has no stoichiometry here"
                    : "'" + element.getId() + "' has no " + (usual == 0 ? "initial amount" : "size");
            draft.differs(
                    element, what + ", so it is taken to be " + Digits.exact(usual) + ".", "Check that this is right.");
        }
        return usual;
    }

    @SuppressWarnings("deprecation") // JSBML marks what only Level 2 has.
    private void stoichiometry(SpeciesReference reference) {
        if (reference.isSetStoichiometryMath()) {
            Formulas formulas = new Formulas(draft, false);
            Formula formula = coefficient(reference, formulas);
            draft.add(new Value(reference.getId(), Value.Kind.RULED, formula, formulas.reads, "", reference));
        } else {
            plain(reference, reference.isSetStoichiometry(), reference.getStoichiometry(), "");
        }
    }

    /** How much of its species a reaction takes or gives each time. */
    Formula count(SpeciesReference reference, Formulas formulas) {
        Species species = catalogue.species(reference);
        Formula count = reference.isSetId() ? formulas.value(reference.getId()) : coefficient(reference, formulas);
        if (!species.isSetConversionFactor() && !catalogue.model.isSetConversionFactor()) {
            return count;
        }
        String factor =
                species.isSetConversionFactor() ? species.getConversionFactor() : catalogue.model.getConversionFactor();
        if (!catalogue.values.containsKey(factor)) {
            throw catalogue.document.invalid(
                    species, "There is no parameter '" + factor + "' to be its conversion factor.");
        }
        return count.times(formulas.value(factor));
    }

    /** A stoichiometry as it is written in its reaction, whatever id it has. */
    @SuppressWarnings("deprecation")
    private Formula coefficient(SpeciesReference reference, Formulas formulas) {
        return reference.isSetStoichiometryMath()
                        && reference.getStoichiometryMath().isSetMath()
                ? formulas.of(reference.getStoichiometryMath())
                : formulas.number(
                        reference.isSetStoichiometry() ? reference.getStoichiometry() : missing(reference), "");
    }

    private void local(Reaction reaction, LocalParameter local) {
        String unit = draft.units.named(local.getUnits());
        Formula number = new Formulas(draft, true).number(local.isSetValue() ? local.getValue() : missing(local), unit);
        draft.add(
                new Value(reaction.getId() + "." + local.getId(), Value.Kind.CONSTANT, number, Set.of(), unit, local));
    }

    private void species(Species species) {
        String id = species.getId();
        String unit = draft.units.amount(species);
        String density = draft.units.concentration(species, catalogue.vessel(species));
        Formulas formulas = new Formulas(draft, kind(id) != Value.Kind.RULED);
        MathContainer holder = formula(id);
        boolean diluted = holder != null
                ? catalogue.isConcentration(species)
                : species.isSetInitialConcentration() && !catalogue.isPoint(catalogue.vessel(species));
        boolean given = species.isSetInitialAmount() || species.isSetInitialConcentration();
        Formula formula = holder != null
                ? formulas.of(holder)
                : formulas.number(given ? species.getValue() : missing(species), diluted ? density : unit);
        if (catalogue.leadsByConcentration(species)) {
            String name = draft.names.concentration(species);
            Formula concentration = diluted ? formula : formula.over(formulas.size(species));
            draft.add(new Value(name, kind(id), concentration, formulas.reads, density, species));
            Formulas amount = new Formulas(draft, false);
            draft.add(new Value(
                    id, Value.Kind.RULED, amount.name(name).times(amount.size(species)), amount.reads, unit, species));
        } else if (diluted && holder == null && species.getValue() == 0) {
            draft.add(new Value(id, kind(id), formulas.number(0, unit), formulas.reads, unit, species));
        } else {
            draft.add(new Value(
                    id,
                    kind(id),
                    diluted ? formula.times(formulas.size(species)) : formula,
                    formulas.reads,
                    unit,
                    species));
        }
    }
}
