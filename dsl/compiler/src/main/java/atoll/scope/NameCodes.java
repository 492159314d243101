package atoll.scope;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.syntax.Ast;
import org.eclipse.emf.ecore.EObject;

/** Mistakes in names and in how a model is put together. */
public final class NameCodes {
    public static final Code UNKNOWN_NAME = new Code("E201");
    public static final Code DUPLICATE = new Code("E202");
    public static final Code NEEDS_OVERRIDE = new Code("E203");
    public static final Code BAD_OVERRIDE = new Code("E204");
    public static final Code BAD_REMOVE = new Code("E205");
    public static final Code CYCLE = new Code("E206");
    public static final Code EXTENDS_CYCLE = new Code("E207");
    public static final Code WRONG_ARGUMENTS = new Code("E208");
    public static final Code BAD_INDEX = new Code("E209");
    public static final Code WRONG_KIND = new Code("E210");
    public static final Code BARE_LOG = new Code("E211");
    public static final Code AMBIGUOUS = new Code("E212");
    public static final Code NOT_CONSTANT = new Code("E213");
    public static final Code EQUATION_AND_FLOWS = new Code("E214");
    public static final Code OUTSIDE_RANGE = new Code("E215");
    public static final Code BAD_EFFICIENCY = new Code("E216");
    public static final Code BAD_LIST = new Code("E217");
    public static final Code IMPOSSIBLE_VALUE = new Code("E218");
    public static final Code UNUSED_PARAMETER = new Code("W220");
    public static final Code UNCHANGED_COMPARTMENT = new Code("W221");
    public static final Code OUTSIDE_INHERITED_RANGE = new Code("W222");

    private NameCodes() {}

    /** The error for a name that is declared a second time. */
    public static Diagnostic duplicate(EObject second, EObject first) {
        return new Diagnostic(
                DUPLICATE,
                Ast.nameSpan(second),
                "'" + Ast.name(second) + "' is already declared, as " + Ast.noun(first) + " on line "
                        + Ast.nameSpan(first).line() + ".",
                "Rename one of them, or remove it.");
    }
}
