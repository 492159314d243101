package atoll.web;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that a web states enough to be balanced, and no more. It looks at no number. */
public final class Completeness {
    private final Web web;
    private final List<Diagnostic> errors = new ArrayList<>();

    private Completeness(Web web) {
        this.web = web;
    }

    public static List<Diagnostic> check(Web web) {
        Completeness check = new Completeness(web);
        Set<Integer> stages = new HashSet<>();
        web.species().forEach(species -> check.species(species, stages));
        for (int at = 0; at < web.groups().size(); at++) {
            check.group(web.groups().get(at), stages.contains(at));
        }
        if (web.groups().isEmpty()) {
            check.errors.add(new Diagnostic(
                    WebCodes.TOO_FEW_INPUTS,
                    web.span(),
                    "This web has no groups.",
                    "Add one, as in: producer algae { biomass = 6  pb = 100 }"));
        }
        return check.errors;
    }

    static boolean statesBiomass(Part group) {
        return group.states(Trait.BIOMASS) || group.states(Trait.HABITAT_BIOMASS);
    }

    private void error(Part part, Code code, String message, String advice) {
        errors.add(part.fault(code, message, advice).diagnostic());
    }

    private void notAll(Part group, Trait... traits) {
        if (Stream.of(traits).allMatch(group::states)) {
            error(
                    group,
                    WebCodes.TOO_MANY_INPUTS,
                    group.quoted() + " gives "
                            + Words.quoted(Stream.of(traits).map(Trait::word).toList(), "and")
                            + ", but one of them follows from the rest.",
                    "Leave one out. In a variant, write: remove " + group.name() + "."
                            + traits[traits.length - 1].word());
        }
    }

    private void group(Part group, boolean stage) {
        notAll(group, Trait.BIOMASS, Trait.HABITAT_BIOMASS);
        Trait biomass = group.states(Trait.HABITAT_BIOMASS) ? Trait.HABITAT_BIOMASS : Trait.BIOMASS;
        if (group.kind() == Kind.DETRITUS) {
            notAll(group, biomass, Trait.PB);
            return;
        }
        notAll(group, Trait.EE, Trait.OTHER_MORTALITY);
        notAll(group, Trait.PB, Trait.QB, Trait.EFFICIENCY);
        Trait loss = group.states(Trait.OTHER_MORTALITY) ? Trait.OTHER_MORTALITY : Trait.EE;
        if (group.kind() == Kind.CONSUMER && group.list(Listing.EATS).isEmpty()) {
            error(
                    group,
                    WebCodes.TOO_FEW_INPUTS,
                    "The consumer " + group.quoted() + " has no diet.",
                    "Add a line such as: eats algae 90%, import 10%");
        }
        if (stage) {
            if (!group.states(Trait.PB) || group.states(loss) || group.states(Trait.EFFICIENCY)) {
                error(
                        group,
                        WebCodes.BAD_STAGES,
                        group.quoted()
                                + " is a life stage, so it must give 'pb', and its 'ee' and 'efficiency' are solved.",
                        "Give its total mortality as 'pb', and leave out 'ee', 'other_mortality' and 'efficiency'.");
            }
            return;
        }
        boolean production = group.states(Trait.PB) || (group.states(Trait.QB) && group.states(Trait.EFFICIENCY));
        List<String> missing = new ArrayList<>(List.of("biomass", "pb", "ee"));
        missing.removeIf(word -> word.equals("pb") ? production : group.states(word.equals("ee") ? loss : biomass));
        if (missing.size() > 1) {
            error(
                    group,
                    WebCodes.TOO_FEW_INPUTS,
                    group.quoted() + " leaves out " + Words.quoted(missing, "and")
                            + ", but the balance can solve for only one of them.",
                    "Give " + (missing.size() > 2 ? "two" : "one") + " of them."
                            + (missing.contains("ee") ? " Where it is not known, ee = 0.95 is a common guess." : ""));
        } else if (missing.isEmpty()) {
            notAll(group, biomass, group.states(Trait.PB) ? Trait.PB : Trait.EFFICIENCY, loss);
        }
        if (group.kind() == Kind.CONSUMER && !group.states(Trait.QB) && !group.states(Trait.EFFICIENCY)) {
            error(
                    group,
                    WebCodes.TOO_FEW_INPUTS,
                    "The consumer " + group.quoted() + " does not say how much it eats.",
                    "Give 'qb', or 'efficiency' (production over consumption).");
        }
    }

    private void species(Part species, Set<Integer> taken) {
        List<Part> stages = new ArrayList<>();
        for (Part.Share age : species.list(Listing.AGES)) {
            stages.add(web.groups().get(age.group()));
            if (!taken.add(age.group())) {
                error(
                        species,
                        WebCodes.BAD_STAGES,
                        web.groups().get(age.group()).quoted() + " is already a stage of another species.",
                        "List it once.");
            }
        }
        if (stages.size() < 2 || !species.states(Trait.K)) {
            error(
                    species,
                    WebCodes.BAD_STAGES,
                    species.quoted() + " needs 'k', and the ages of two or more stages.",
                    "Write, for example: k = 0.3 [1/year]  ages young 0 [month], adults 24 [month]");
            return;
        }
        leader(species, stages.stream().filter(Completeness::statesBiomass).toList(), "biomass");
        leader(species, stages.stream().filter(stage -> stage.states(Trait.QB)).toList(), "qb");
    }

    private void leader(Part species, List<Part> leaders, String word) {
        if (leaders.size() != 1) {
            error(
                    species,
                    WebCodes.BAD_STAGES,
                    "Exactly one stage of " + species.quoted() + " must give '" + word + "', but "
                            + (leaders.isEmpty()
                                    ? "none does."
                                    : Words.quoted(
                                                    leaders.stream()
                                                            .map(Part::name)
                                                            .toList(),
                                                    "and") + " do."),
                    "Give it for the stage that is best known. The others follow from growth and survival.");
        }
    }
}
