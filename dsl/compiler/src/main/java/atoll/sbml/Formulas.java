package atoll.sbml;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.source.Limits;
import atoll.table.Digits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.KineticLaw;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;

/** Writes the MathML of one declaration in the language, and notes what it reads. */
final class Formulas {
    /** Stands among the names that are read for the clock, the past, or a rate of change. */
    static final String CLOCK = "";

    /** Avogadro's number as SBML Level 3 fixes it. */
    static final double AVOGADRO = 6.02214179e23;

    private static final int LONGEST = 4_000_000;

    final Set<String> reads;
    private final Draft draft;
    private final Catalogue catalogue;
    private final Readings readings;

    /** An argument of a function that is written out where it is called. */
    private record Argument(ASTNode node, Scope scope) {}

    /**
     * Where a formula stands.
     *
     * @param formals inside a function, its arguments; each has a value if the function is being written out
     */
    private record Scope(MathContainer holder, Map<String, Optional<Argument>> formals) {}

    /** Writes formulas that are read during a run, or only at its start. */
    Formulas(Draft draft, boolean atStart) {
        this(draft, atStart, null, new HashSet<>());
    }

    /** Writes what formulas were a lag ago, if there is one. */
    Formulas(Draft draft, boolean atStart, Readings.@Nullable Lag lag, Set<String> reads) {
        this.draft = draft;
        this.reads = reads;
        catalogue = draft.catalogue;
        readings = new Readings(this, draft, atStart, lag);
    }

    /** What an id means in a formula. */
    Formula value(String id) {
        return readings.value(id);
    }

    /** How fast that changes. */
    Formula rate(String id, SBase reader) {
        return readings.rate(id, reader);
    }

    Formula of(MathContainer holder) {
        return write(holder.getMath(), new Scope(holder, Map.of()));
    }

    Formula body(FunctionDefinition function) {
        Map<String, Optional<Argument>> formals = new HashMap<>();
        Functions.formals(function).forEach(name -> formals.put(name, Optional.empty()));
        return write(function.getMath().getRightChild(), new Scope(function, formals));
    }

    Formula name(String name) {
        reads.add(name);
        return Formula.atom(draft.names.typed(name));
    }

    Formula size(Species species) {
        return value(species.getCompartment());
    }

    Formula number(double value, String unit) {
        if (value < 0) {
            return number(-value, unit).negated();
        } else if (!Double.isFinite(value)) {
            draft.unbounded = true;
            return Double.isNaN(value) ? constant("undefined", "(0 / 0)") : constant("inf", "(10 * 1e308)");
        }
        return Formula.atom(Digits.exact(value) + (unit.isEmpty() ? "" : " [" + unit + "]"));
    }

    /** In a formula, a number with no unit is a plain one. */
    private String unit(ASTNode number) {
        String unit = number.isSetUnits() ? draft.units.named(number.getUnits()) : "";
        return unit.equals("1") ? "" : unit;
    }

    /** One of the language's constants, unless an id hides it. */
    private Formula constant(String name, String otherwise) {
        return Formula.atom(draft.hides(name) ? otherwise : name);
    }

    private Formula truth(boolean holds) {
        return new Formula(
                constant(String.valueOf(holds), holds ? "(0 < 1)" : "(1 < 0)").text(), Formula.ATOM, true);
    }

    private Formula write(ASTNode node, Scope scope) {
        Formula formula =
                switch (node.getType()) {
                    case REAL, INTEGER, REAL_E, RATIONAL -> number(node.getReal(), unit(node));
                    case NAME -> reference(node.getName(), scope);
                    case NAME_TIME -> readings.time();
                    case NAME_AVOGADRO -> name(draft.avogadro());
                    case CONSTANT_PI -> constant("pi", Double.toString(Math.PI));
                    case CONSTANT_E -> call("exp", List.of(Formula.atom("1")));
                    case CONSTANT_TRUE -> truth(true);
                    case CONSTANT_FALSE -> truth(false);
                    case FUNCTION -> application(node, scope);
                    case FUNCTION_RATE_OF -> rate(counted(node, scope, 1, 1).get(0), scope);
                    case FUNCTION_DELAY -> delay(node, scope);
                    case FUNCTION_PIECEWISE -> piecewise(operands(node, scope, 0, Integer.MAX_VALUE));
                    default -> operation(node, scope);
                };
        if (formula.text().length() > LONGEST) {
            throw Limits.exceeded(
                    catalogue.document.place(scope.holder()),
                    "This formula is too long",
                    LONGEST,
                    "characters",
                    "Give its parts names.");
        }
        return formula;
    }

    private Formula operation(ASTNode node, Scope scope) {
        String word = word(node);
        boolean many = List.of("plus", "times", "and", "or", "xor", "eq", "lt", "leq", "gt", "geq", "min", "max")
                .contains(word);
        boolean two =
                List.of("divide", "power", "quotient", "rem", "implies", "neq").contains(word);
        List<Formula> all = operands(
                node,
                scope,
                two ? 2 : many && !word.startsWith("m") ? 0 : 1,
                many
                        ? Integer.MAX_VALUE
                        : two || List.of("minus", "log", "root").contains(word) ? 2 : 1);
        List<Formula> tests =
                node.isLogical() ? all.stream().map(Formula::asCondition).toList() : all;
        boolean usual =
                all.size() == 1 || (!all.isEmpty() && all.get(0).text().equals(word.equals("log") ? "10" : "2"));
        return switch (word) {
            case "plus" -> all.isEmpty() ? Formula.atom("0") : Formula.chain(all, "+", Formula.SUM);
            case "times" -> product(node, all);
            case "minus" -> all.size() == 1 ? all.get(0).negated() : all.get(0).minus(all.get(1));
            case "divide" -> {
                draft.unbounded |= all.get(1).text().equals("0");
                yield all.get(0).over(all.get(1));
            }
            case "power" ->
                new Formula(all.get(0).at(Formula.ATOM) + "^" + all.get(1).at(Formula.ATOM), Formula.POWER, false);
            case "log", "root" ->
                usual
                        ? call(word.equals("log") ? "log10" : "sqrt", List.of(all.get(all.size() - 1)))
                        : call(word.equals("log") ? "log_base" : "root", List.of(all.get(1), all.get(0)));
            case "and" -> all.isEmpty() ? truth(true) : Formula.chain(tests, "and", Formula.BOTH);
            case "or" -> all.isEmpty() ? truth(false) : Formula.chain(tests, "or", Formula.EITHER);
            case "not" -> new Formula("not " + tests.get(0).at(Formula.ATOM), Formula.DENIAL, true);
            case "xor", "implies" ->
                tests.stream()
                        .reduce((a, b) -> new Formula(call(word, List.of(a, b)).text(), Formula.ATOM, true))
                        .orElseGet(() -> truth(false));
            case "eq" -> compare(all, "==");
            case "neq" -> compare(all, "!=");
            case "lt" -> compare(all, "<");
            case "leq" -> compare(all, "<=");
            case "gt" -> compare(all, ">");
            case "geq" -> compare(all, ">=");
            default -> call(word.replace("arc", "a").replace("ceiling", "ceil"), all);
        };
    }

    /** Where units are kept, Atoll converts them by itself, so a factor that does only that is left out. */
    private Formula product(ASTNode node, List<Formula> factors) {
        List<Formula> kept = new ArrayList<>();
        for (int i = 0; i < factors.size(); i++) {
            ASTNode factor = node.getChild(i);
            if (!(factor.isNumber()
                    && factor.isSetUnits()
                    && draft.units.isConversion(factor.getReal(), factor.getUnits()))) {
                kept.add(factors.get(i));
            }
        }
        return kept.isEmpty() ? Formula.atom("1") : Formula.chain(kept, "*", Formula.PRODUCT);
    }

    /** The name of an operator's element. */
    private static String word(ASTNode node) {
        return node.getType().name().replaceFirst("^[A-Z]+_", "").toLowerCase(Locale.ROOT);
    }

    private List<ASTNode> counted(ASTNode node, Scope scope, int least, int most) {
        if (node.getChildCount() < least || node.getChildCount() > most) {
            throw catalogue.document.invalid(
                    scope.holder(),
                    "In this formula, '" + (node.getType() == ASTNode.Type.FUNCTION ? node.getName() : word(node))
                            + "' cannot have " + Words.count(node.getChildCount(), "argument") + ".");
        }
        return node.getChildren();
    }

    private List<Formula> operands(ASTNode node, Scope scope, int least, int most) {
        List<Formula> operands = new ArrayList<>();
        for (ASTNode child : counted(node, scope, least, most)) {
            operands.add(write(child, scope));
        }
        return operands;
    }

    private Formula compare(List<Formula> operands, String sign) {
        return operands.size() < 2 ? truth(true) : Formula.chain(operands, sign, Formula.COMPARISON);
    }

    Formula call(String builtin, List<Formula> arguments) {
        draft.functions.builtins.add(builtin);
        return Formula.atom(builtin + bracketed(arguments));
    }

    private static String bracketed(List<Formula> arguments) {
        return arguments.stream().map(Formula::text).collect(joining(", ", "(", ")"));
    }

    /** Values and their conditions by turns, then perhaps the value for all other cases. */
    Formula piecewise(List<Formula> parts) {
        Formula last = parts.size() % 2 == 1 ? parts.get(parts.size() - 1) : constant("undefined", "(0 / 0)");
        StringBuilder text = new StringBuilder();
        boolean condition = last.condition();
        for (int i = 0; i + 1 < parts.size(); i += 2) {
            text.append("if ").append(parts.get(i + 1).asCondition().at(Formula.EITHER));
            text.append(" then ").append(parts.get(i).at(Formula.EITHER)).append(" else ");
            condition &= parts.get(i).condition();
        }
        return parts.size() < 2 ? last : new Formula(text + last.text(), Formula.CHOICE, condition);
    }

    private Formula delay(ASTNode node, Scope scope) {
        List<ASTNode> operands = counted(node, scope, 2, 2);
        Formula lag = readings.further(write(operands.get(1), scope));
        return followsClock(operands.get(0), scope)
                ? readings.ago(new Readings.Lag(lag, before(operands.get(1), lag, scope)))
                        .write(operands.get(0), scope)
                : readings.delayed(readings.ago(null).write(operands.get(0), scope), lag);
    }

    /**
     * The time a lag ago. A lag of min(a, time) holds that at the start for a while, and max(time - a, 0) says so
     * exactly: in time - min(a, time), a solver cannot tell on which side of 0 the difference lies.
     */
    private Formula before(ASTNode lag, Formula whole, Scope scope) {
        Formula time = Formula.atom("time");
        if (readings.lag() == null && lag.getType() == ASTNode.Type.FUNCTION_MIN && lag.getChildCount() == 2) {
            ASTNode elapsed = lag.getRightChild();
            boolean shifted = elapsed.isSum() && elapsed.getChildCount() == 2;
            if ((shifted ? elapsed.getLeftChild() : elapsed).getType() == ASTNode.Type.NAME_TIME) {
                return call(
                        "max",
                        List.of(
                                time.minus(write(lag.getLeftChild(), scope)),
                                shifted ? write(elapsed.getRightChild(), scope).negated() : Formula.atom("0")));
            }
        }
        return time.minus(whole);
    }

    /** Inside a function, this errs on the side of yes. */
    private boolean followsClock(ASTNode node, Scope scope) {
        return draft.clocked.test(node)
                || scope.formals().values().stream()
                        .flatMap(Optional::stream)
                        .anyMatch(given -> followsClock(given.node(), given.scope()));
    }

    private Formula application(ASTNode node, Scope scope) {
        FunctionDefinition function = draft.functions.called(node.getName(), scope.holder());
        List<String> formals = Functions.formals(function);
        List<ASTNode> arguments = counted(node, scope, formals.size(), formals.size());
        if (draft.functions.isWrittenOut(function)) {
            Map<String, Optional<Argument>> given = new HashMap<>();
            for (int i = 0; i < formals.size(); i++) {
                given.put(formals.get(i), Optional.of(new Argument(arguments.get(i), scope)));
            }
            return write(function.getMath().getRightChild(), new Scope(function, given));
        }
        return new Formula(
                draft.functions.name(function) + bracketed(operands(node, scope, 0, Integer.MAX_VALUE)),
                Formula.ATOM,
                draft.functions.body(function).condition());
    }

    private Formula reference(String id, Scope scope) {
        Optional<Argument> formal = scope.formals().get(id);
        if (formal != null) {
            return formal.map(given -> write(given.node(), given.scope()))
                    .orElseGet(() -> Formula.atom(draft.names.typed(id)));
        }
        if (isLocal(id, scope)) {
            return name(((KineticLaw) scope.holder()).getParent().getId() + "." + id);
        }
        return value(known(id, scope));
    }

    private String known(String id, Scope scope) {
        if (!catalogue.values.containsKey(id)) {
            throw catalogue.document.invalid(
                    scope.holder(), "This formula reads '" + id + "', and no value has that id.");
        }
        return id;
    }

    private static boolean isLocal(String id, Scope scope) {
        return scope.holder() instanceof KineticLaw law && law.getLocalParameter(id) != null;
    }

    private Formula rate(ASTNode operand, Scope scope) {
        if (operand.getType() != ASTNode.Type.NAME) {
            throw catalogue.document.invalid(scope.holder(), "'rateOf' takes an id, and not a formula.");
        }
        String id = operand.getName();
        Argument given = scope.formals().getOrDefault(id, Optional.empty()).orElse(null);
        if (given != null) {
            return rate(given.node(), given.scope());
        }
        return isLocal(id, scope) ? Formula.atom("0") : rate(known(id, scope), scope.holder());
    }
}
