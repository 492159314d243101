package atoll.sbml;

import java.util.HashMap;
import java.util.Map;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Species;

/**
 * What may follow the clock before the start. Until then SBML holds initial assignments as it does rules, and nothing
 * else changes. A rate of change is taken to follow it.
 */
final class Clocked {
    private final Catalogue catalogue;
    private final Map<String, Boolean> known = new HashMap<>();

    Clocked(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    boolean test(ASTNode node) {
        return switch (node.getType()) {
            case NAME_TIME, FUNCTION_RATE_OF -> true;
            case NAME -> test(node.getName());
            case FUNCTION -> test(node.getName()) || node.getChildren().stream().anyMatch(this::test);
            default -> node.getChildren().stream().anyMatch(this::test);
        };
    }

    boolean test(String id) {
        // What is met again while it is being asked about adds nothing.
        Boolean earlier = known.putIfAbsent(id, false);
        if (earlier != null) {
            return earlier;
        }
        MathContainer formula = catalogue.initial.getOrDefault(id, catalogue.rule(id));
        FunctionDefinition function = catalogue.functions.get(id);
        boolean follows;
        if (formula != null) {
            follows = test(formula.getMath());
        } else if (function != null) {
            follows = function.isSetMath() && holdsClock(function.getMath());
        } else {
            follows = catalogue.values.get(id) instanceof Species species
                    && species.isSetInitialConcentration() != catalogue.isConcentration(species)
                    && test(species.getCompartment());
        }
        known.put(id, follows);
        return follows;
    }

    /** In a function, a name is an argument, whatever else has that id. */
    private boolean holdsClock(ASTNode node) {
        return node.getType() == ASTNode.Type.NAME_TIME
                || node.getType() == ASTNode.Type.FUNCTION_RATE_OF
                || (node.getType() == ASTNode.Type.FUNCTION && test(node.getName()))
                || node.getChildren().stream().anyMatch(this::holdsClock);
    }
}
