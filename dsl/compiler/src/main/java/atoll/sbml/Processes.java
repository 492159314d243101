package atoll.sbml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Trigger;

/** What changes a model's values: reactions as flows, rate rules as equations, and events. */
record Processes(Draft draft, Catalogue catalogue) {
    private static final int WIDEST = 100;

    List<String> flows() {
        return catalogue.model.getListOfReactions().stream().map(this::flow).toList();
    }

    private String flow(Reaction reaction) {
        Formulas law = new Formulas(draft, false);
        boolean driven = reaction.isSetKineticLaw() && reaction.getKineticLaw().isSetMath();
        if (!driven) {
            draft.differs(
                    reaction,
                    "The reaction '" + reaction.getId() + "' has no kinetic law, so its rate is 0.",
                    "Give its flow a rate.");
        }
        Formula formula = driven ? law.of(reaction.getKineticLaw()) : Formula.atom("0");
        if (draft.repairs.apart().contains(reaction.getId())) {
            draft.add(new Value(
                    draft.names.law(reaction.getId()), Value.Kind.RULED, formula, Set.copyOf(law.reads), "", reaction));
            formula = law.name(draft.names.law(reaction.getId()));
        }
        String rate = formula.text() + Draft.label(reaction);
        draft.defines(reaction.getId(), law.reads);
        String from = side(reaction.getListOfReactants());
        String to = side(reaction.getListOfProducts());
        String name = draft.names.typed(reaction.getId());
        return from.isEmpty() && to.isEmpty()
                ? "output " + name + " = " + rate
                : "flow " + name + ": " + (from + " -> " + to).strip() + " at " + rate;
    }

    /** Reactions leave a boundary species as it is, so it stands on neither side. */
    private String side(List<SpeciesReference> references) {
        List<String> terms = new ArrayList<>();
        for (SpeciesReference reference : references) {
            Species species = catalogue.species(reference);
            if (species.getBoundaryCondition()) {
                continue;
            }
            Formulas formulas = new Formulas(draft, false);
            Formula count = new Values(draft, catalogue).count(reference, formulas);
            draft.reads(formulas.reads);
            String text = count.text();
            terms.add((text.equals("1") ? "" : text.matches("[\\d.]+") ? text + " " : "(" + text + ") ")
                    + draft.names.typed(species.getId()));
        }
        return String.join(" + ", terms);
    }

    List<String> equations() {
        List<String> lines = new ArrayList<>();
        catalogue.rates.forEach((id, rule) -> {
            Formulas formulas = new Formulas(draft, false);
            lines.add(
                    target(id) + "' = " + held(id, formulas.of(rule), formulas).text());
            draft.reads(formulas.reads);
        });
        return lines;
    }

    /** The name that holds an id's state. */
    private String target(String id) {
        return draft.names.typed(
                catalogue.values.get(id) instanceof Species species && catalogue.leadsByConcentration(species)
                        ? draft.names.concentration(species)
                        : id);
    }

    /** Whether SBML gives this id as a concentration, and the model holds its amount. */
    private boolean isDiluted(String id) {
        return catalogue.values.get(id) instanceof Species species
                && catalogue.isConcentration(species)
                && !catalogue.leadsByConcentration(species);
    }

    private Formula held(String id, Formula value, Formulas formulas) {
        return isDiluted(id) ? value.times(formulas.size((Species) requireNonNull(catalogue.values.get(id)))) : value;
    }

    List<String> events() {
        List<String> lines = new ArrayList<>();
        List<Event> events = catalogue.events();
        for (Event event : catalogue.model.getListOfEvents()) {
            if (!event.isSetTrigger() || !event.getTrigger().isSetMath()) {
                draft.differs(
                        event,
                        "This event has no trigger, so it never fires and is left out.",
                        "Check whether it should have one.");
            }
        }
        List<String> priorities = new ArrayList<>();
        // Among three, one can be triggered twice before its turn. It then happens twice only in a model that has a
        // clause.
        boolean crowded = events.size() > 2;
        boolean bare = crowded
                && events.stream().noneMatch(event -> event.isSetPriority() || event.isSetDelay() || isPlanned(event));
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Formulas formulas = new Formulas(draft, false);
            Trigger trigger = event.getTrigger();
            boolean delayed = event.isSetDelay() && event.getDelay().isSetMath();
            // Nothing can come between a lone event's trigger and its changes, unless it waits.
            boolean exposed = delayed || events.size() > 1;
            boolean planned = exposed && isPlanned(event);
            String priority = event.isSetPriority() && event.getPriority().isSetMath()
                    ? formulas.of(event.getPriority()).at(Formula.EITHER)
                    : "";
            priorities.add(priority);
            Formulas values = new Formulas(draft, false);
            List<String> changes = changes(event, planned, values);
            String heading = "event "
                    + draft.names.typed(event.isSetId() ? event.getId() : draft.names.invent("event_" + (i + 1)))
                    + " when " + formulas.of(trigger).asCondition().at(Formula.EITHER)
                    + (delayed ? " after " + formulas.of(event.getDelay()).at(Formula.EITHER) : bare ? " after 0" : "")
                    + (priority.isEmpty() ? "" : " priority " + priority)
                    + (trigger.isSetInitialValue() && !trigger.getInitialValue() ? " initially" : "")
                    + (exposed && trigger.isSetPersistent() && !trigger.getPersistent() ? " sustained" : "")
                    + (planned && (crowded || !values.reads.isEmpty()) ? " planned" : "")
                    + Draft.label(event);
            draft.reads(formulas.reads);
            draft.reads(values.reads);
            String line = heading + (changes.isEmpty() ? " {}" : " { " + String.join(", ", changes) + " }");
            if (line.length() <= WIDEST || changes.isEmpty()) {
                lines.add(line);
            } else {
                lines.add(heading + " {");
                changes.forEach(change -> lines.add("    " + change));
                lines.add("}");
            }
        }
        noteTies(events, priorities);
        return lines;
    }

    private static boolean isPlanned(Event event) {
        return !event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime();
    }

    private void noteTies(List<Event> events, List<String> priorities) {
        Set<String> seen = new HashSet<>();
        int[] ranked = IntStream.range(0, events.size())
                .filter(i -> !priorities.get(i).isEmpty())
                .toArray();
        IntStream.of(ranked)
                .filter(i -> ranked.length > 1
                        && !(seen.add(priorities.get(i)) && priorities.get(i).matches("-?[\\d.]+")))
                .findFirst()
                .ifPresent(i -> draft.differs(
                        events.get(i).getPriority(),
                        "This priority may equal another. Such events fire in the order of the file, where SBML draws lots.",
                        "If they can be due at one time, give them different priorities."));
    }

    /**
     * A concentration that an event gives is one in the vessel as the event finds it. A new size then keeps every
     * amount, so it changes the concentrations that are held as such.
     */
    private List<String> changes(Event event, boolean planned, Formulas formulas) {
        Map<String, Formula> given = new LinkedHashMap<>();
        for (EventAssignment change : Catalogue.changes(event)) {
            if (given.put(change.getVariable(), formulas.of(change)) != null) {
                throw catalogue.document.invalid(change, "This event already sets '" + change.getVariable() + "'.");
            }
        }
        Map<String, String> lines = new LinkedHashMap<>();
        given.forEach((id, value) -> {
            String text = value.text();
            if (isDiluted(id) && !text.equals("0")) {
                Species species = (Species) requireNonNull(catalogue.values.get(id));
                text = planned && catalogue.canChange(species.getCompartment())
                        ? text + " per " + formulas.size(species).text()
                        : held(id, value, formulas).text();
            }
            lines.put(id, target(id) + " = " + text);
        });
        for (String id : catalogue.rates.keySet()) {
            if (catalogue.values.get(id) instanceof Species species
                    && catalogue.leadsByConcentration(species)
                    && given.containsKey(species.getCompartment())) {
                Formula value = given.getOrDefault(id, Formula.atom("1"));
                Formula scale = given.containsKey(id) ? formulas.size(species) : formulas.name(id);
                Formula size = requireNonNull(given.get(species.getCompartment()));
                lines.put(
                        id,
                        target(id) + " = "
                                + (planned
                                        ? value.over(size).text() + " per " + scale.text()
                                        : value.times(scale).over(size).text()));
            }
        }
        return List.copyOf(lines.values());
    }
}
