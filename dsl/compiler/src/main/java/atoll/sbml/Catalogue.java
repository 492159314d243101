package atoll.sbml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** What each id of a model is, and what sets or changes it. A rule or assignment with no formula does nothing. */
final class Catalogue {
    final Document document;
    final Model model;

    /** Vessels, species, parameters, reactions and their species references, in order. */
    final Map<String, SBase> values = new LinkedHashMap<>();

    final Map<String, FunctionDefinition> functions = new LinkedHashMap<>();
    final Map<String, MathContainer> initial = new HashMap<>();
    final Map<String, MathContainer> assigned = new HashMap<>();
    final Map<String, MathContainer> rates = new LinkedHashMap<>();
    final Set<String> reacting = new HashSet<>();
    final Set<String> struck = new HashSet<>();

    Catalogue(Document document) {
        this.document = document;
        model = document.model();
        model.getListOfFunctionDefinitions().forEach(function -> functions.put(function.getId(), function));
        model.getListOfCompartments().forEach(vessel -> values.put(vessel.getId(), vessel));
        model.getListOfSpecies().forEach(species -> values.put(species.getId(), species));
        model.getListOfParameters().forEach(parameter -> values.put(parameter.getId(), parameter));
        for (Reaction reaction : model.getListOfReactions()) {
            values.put(reaction.getId(), reaction);
            references(reaction).stream().filter(SBase::isSetId).forEach(each -> values.put(each.getId(), each));
        }
        model.getListOfSpecies().forEach(this::vessel);
        for (Rule rule : model.getListOfRules()) {
            if (rule.isSetMath()) {
                String id = target(((ExplicitRule) rule).getVariable(), rule);
                if (rates.containsKey(id)) {
                    throw document.invalid(rule, "'" + id + "' already has a rate rule.");
                }
                (rule.isRate() ? rates : assigned).put(id, rule);
            }
        }
        for (InitialAssignment start : model.getListOfInitialAssignments()) {
            if (start.isSetMath() && initial.put(target(start.getVariable(), start), start) != null) {
                throw document.invalid(start, "'" + start.getVariable() + "' already has an initial assignment.");
            }
        }
        for (Event event : events()) {
            changes(event).forEach(change -> struck.add(target(change.getVariable(), change)));
        }
        model.getListOfReactions().forEach(this::react);
    }

    private String target(String id, SBase setter) {
        if (!values.containsKey(id) || values.get(id) instanceof Reaction) {
            throw document.invalid(
                    setter,
                    "There is no compartment, species, parameter or species reference with the id '" + id + "'.");
        }
        if (assigned.containsKey(id)) {
            throw document.invalid(setter, "'" + id + "' has an assignment rule, so nothing else can set it.");
        }
        return id;
    }

    private void react(Reaction reaction) {
        for (SpeciesReference reference : references(reaction)) {
            Species species = species(reference);
            String id = species.getId();
            if (species.getBoundaryCondition()) {
                continue;
            }
            if (species.getConstant() || assigned.containsKey(id) || rates.containsKey(id)) {
                throw document.invalid(
                        reference,
                        "'" + id + "' " + (species.getConstant() ? "is constant" : "has a rule")
                                + ", so it can take part in a reaction only as a boundary species.");
            }
            reacting.add(id);
        }
    }

    static List<SpeciesReference> references(Reaction reaction) {
        return Stream.concat(reaction.getListOfReactants().stream(), reaction.getListOfProducts().stream())
                .toList();
    }

    /** The events that can fire. */
    List<Event> events() {
        return model.getListOfEvents().stream()
                .filter(event -> event.isSetTrigger() && event.getTrigger().isSetMath())
                .toList();
    }

    static List<EventAssignment> changes(Event event) {
        return event.getListOfEventAssignments().stream()
                .filter(EventAssignment::isSetMath)
                .toList();
    }

    Species species(SpeciesReference reference) {
        if (values.get(reference.getSpecies()) instanceof Species species) {
            return species;
        }
        throw document.invalid(reference, "There is no species with the id '" + reference.getSpecies() + "'.");
    }

    Compartment vessel(Species species) {
        if (values.get(species.getCompartment()) instanceof Compartment vessel) {
            return vessel;
        }
        throw document.invalid(species, "There is no compartment with the id '" + species.getCompartment() + "'.");
    }

    /** Whether a vessel is a point, which has no size to divide by. */
    boolean isPoint(Compartment vessel) {
        return vessel.getSpatialDimensions() == 0 && !vessel.isSetSize() && !isComputed(vessel.getId());
    }

    /** Whether SBML's formulas mean a concentration by this species. */
    boolean isConcentration(Species species) {
        return !species.getHasOnlySubstanceUnits() && !isPoint(vessel(species));
    }

    boolean isComputed(String id) {
        return initial.containsKey(id) || assigned.containsKey(id);
    }

    /** Whether a rule or an event sets this id. */
    boolean canChange(String id) {
        return assigned.containsKey(id) || rates.containsKey(id) || struck.contains(id);
    }

    /**
     * Whether a rule gives a species' concentration in a vessel whose size is not plainly fixed. The concentration then
     * needs a name of its own, and the amount follows from it.
     */
    boolean leadsByConcentration(Species species) {
        String vessel = species.getCompartment();
        return isConcentration(species)
                && (assigned.containsKey(species.getId()) || rates.containsKey(species.getId()))
                && (isComputed(vessel) || canChange(vessel));
    }

    /** The formula that gives an id's value at all times, if there is one. */
    @Nullable
    MathContainer rule(String id) {
        if (values.get(id) instanceof Reaction reaction) {
            return reaction.isSetKineticLaw() && reaction.getKineticLaw().isSetMath() ? reaction.getKineticLaw() : null;
        }
        return assigned.get(id);
    }

    /** Whether this is a parameter or a vessel that keeps its first value. */
    boolean isFixed(String id) {
        return (values.get(id) instanceof Parameter || values.get(id) instanceof Compartment) && !canChange(id);
    }
}
