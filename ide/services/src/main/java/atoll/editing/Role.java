package atoll.editing;

import atoll.syntax.Ast;
import org.eclipse.emf.ecore.EObject;

/** What a word is, for its colour and its icon. */
public enum Role {
    KEYWORD,
    COMMENT,
    DOCUMENTATION,
    NUMBER,
    TEXT,
    UNIT,
    MODEL,
    STUDY,
    OPTION,
    COMPARTMENT,
    PARAMETER,
    /** A let, a rate or an output. */
    DEFINITION,
    FLOW,
    EVENT,
    FUNCTION,
    /** An index set, or one of its elements. */
    INDEX,
    /** An index's name, or a function's argument. */
    LOCAL,
    /** A whole declaration to fill in. */
    TEMPLATE;

    static Role of(EObject declaration) {
        return switch (Ast.keyword(declaration)) {
            case "model" -> MODEL;
            case "study" -> STUDY;
            case "unit" -> UNIT;
            case "compartment", "equation", "consumer", "producer", "detritus" -> COMPARTMENT;
            case "parameter" -> PARAMETER;
            case "flow", "fleet" -> FLOW;
            case "event" -> EVENT;
            case "function", "response" -> FUNCTION;
            case "index set", "stages", "element" -> INDEX;
            case "index", "argument" -> LOCAL;
            default -> DEFINITION;
        };
    }
}
