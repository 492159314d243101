package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.calculus.Extension;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.expression.UnaryOp;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites expressions so that they are smooth during a step. Every comparison, min, max, abs, floor, ceil and mod
 * reads the mode of a {@link Switch}, and every delay reads an input that comes from the history.
 */
final class Locking {
    /** Each switch restarts the whole system, so beyond this many, mere bends are left to the error control. */
    private static final int MOST_BENDS = 500;

    private static final int MOST_LANDMARKS = 100;

    /** What an expression varies with, between switches. */
    private enum Varies {
        NEVER,
        WITH_TIME,
        WITH_STATE
    }

    /** The depth counts delays within delays. */
    private record Term(Expr locked, Expr free, Varies varies, int depth) {}

    /** A delay, with its locked value and lag. */
    record Lookup(Expr value, Expr lag, boolean ofState, boolean fixedLag, Span span) {}

    private final Model model;
    private final Extension extension;
    private final Map<Ref, Term> definitions = new HashMap<>();
    private final Map<Object, Expr> named = new HashMap<>();
    private final Map<Object, Switch> stateSwitches = new LinkedHashMap<>();
    private final Map<Object, Switch> timeSwitches = new LinkedHashMap<>();
    private final Map<Object, Ref> inputs = new HashMap<>();
    private final List<Lookup> lookups = new ArrayList<>();
    private int delayDepth;
    private int bends;
    private int landmarks;

    /** Whether new switches are made. What is only looked at needs none, unless it is delayed. */
    private boolean eager = true;

    /** The held condition under which the expression in hand is used. */
    private Expr gate = Algebra.ONE;

    /** Expressions with their switches held, and the same with them free. Both read delays as inputs. */
    record Forms(List<Expr> locked, List<Expr> free) {}

    Locking(Model model) {
        this.model = model;
        extension = new Extension(model);
    }

    /** For expressions whose switches the solver must find. All of these come before any that are only looked at. */
    Forms lock(List<? extends Expr> roots) {
        for (Ref ref : Dependencies.ordered(model, roots, this::isNew)) {
            if (isNew(ref)) {
                Term term = term(model.declared(ref));
                boolean plain = isSame(term.locked(), model.declared(ref));
                Expr free = isSame(term.free(), model.declared(ref)) ? ref : extension.define(term.free());
                definitions.put(
                        ref,
                        new Term(plain ? ref : extension.define(term.locked()), free, term.varies(), term.depth()));
            }
        }
        List<Term> terms = roots.stream().map(this::term).toList();
        return new Forms(
                terms.stream().map(Term::locked).toList(),
                terms.stream().map(Term::free).toList());
    }

    /** For expressions that are only looked at. They share the switches that there are. */
    Forms view(List<? extends Expr> roots) {
        List<Expr> delays = new ArrayList<>();
        List<Expr> all = new ArrayList<>(roots);
        Dependencies.ordered(model, roots, this::isNew).stream()
                .filter(this::isNew)
                .forEach(ref -> all.add(model.declared(ref)));
        all.forEach(expr -> expr.walk(part -> {
            if (part instanceof Expr.Delay) {
                delays.add(part);
            }
        }));
        lock(delays);
        eager = false;
        return lock(roots);
    }

    Model model() {
        return extension.model();
    }

    List<Switch> stateSwitches() {
        return List.copyOf(stateSwitches.values());
    }

    List<Switch> timeSwitches() {
        return List.copyOf(timeSwitches.values());
    }

    List<Lookup> lookups() {
        return List.copyOf(lookups);
    }

    int delayDepth() {
        return delayDepth;
    }

    private boolean isNew(Ref ref) {
        return ref.kind() == Ref.Kind.DEFINITION && !definitions.containsKey(ref);
    }

    @SuppressWarnings("ReferenceEquality") // What was not rewritten is the very same object.
    private static boolean isSame(Expr a, Expr b) {
        return a == b;
    }

    private Term term(Expr expr) {
        if (expr instanceof Ref ref) {
            return ref.kind() == Ref.Kind.DEFINITION
                    ? requireNonNull(definitions.get(ref))
                    : new Term(ref, ref, ref.kind() == Ref.Kind.PARAMETER ? Varies.NEVER : Varies.WITH_STATE, 0);
        }
        List<Expr> operands = expr.operands();
        List<Term> parts = new ArrayList<>(operands.size());
        Varies varies = expr instanceof Expr.Time ? Varies.WITH_TIME : Varies.NEVER;
        int depth = 0;
        for (Expr operand : operands) {
            Term part = expr instanceof Expr.Choice && !parts.isEmpty()
                    ? branch(operand, parts.get(0), parts.size() == 1)
                    : term(operand);
            parts.add(part);
            varies = part.varies().compareTo(varies) > 0 ? part.varies() : varies;
            depth = Math.max(depth, part.depth());
        }
        if (expr instanceof Expr.Delay delay) {
            return delayed(parts.get(0), parts.get(1), depth + 1, delay.span());
        }
        Term plain = new Term(rebuild(expr, parts, true), rebuild(expr, parts, false), varies, depth);
        if (varies == Varies.WITH_TIME && expr instanceof Expr.Lookup lookup) {
            return piece(lookup, name(parts.get(0).locked()), plain);
        }
        if (varies != Varies.NEVER && expr instanceof Expr.Unary unary) {
            return unary(unary, parts.get(0), plain);
        }
        return varies != Varies.NEVER && expr instanceof Expr.Binary binary
                ? binary(binary, parts.get(0), parts.get(1), plain)
                : plain;
    }

    private Term branch(Expr expr, Term condition, boolean then) {
        Expr outer = gate;
        if (condition.varies() == Varies.NEVER) {
            Expr taken = then ? condition.locked() : Algebra.apply(UnaryOp.NOT, condition.locked(), null);
            gate = name(Algebra.times(outer, taken));
        }
        Term term = term(expr);
        gate = outer;
        return term;
    }

    private static Expr rebuild(Expr expr, List<Term> parts, boolean locked) {
        List<Expr> old = expr.operands();
        boolean same = true;
        for (int i = 0; same && i < old.size(); i++) {
            same = isSame(
                    old.get(i), locked ? parts.get(i).locked() : parts.get(i).free());
        }
        if (same) {
            return expr;
        }
        List<Expr> operands =
                parts.stream().map(part -> locked ? part.locked() : part.free()).toList();
        if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.op(), operands.get(0), unary.span());
        } else if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(binary.op(), operands.get(0), operands.get(1), binary.span());
        } else if (expr instanceof Expr.Lookup lookup) {
            return lookup.with(operands.get(0));
        }
        return expr instanceof Expr.Sum
                ? new Expr.Sum(operands)
                : new Expr.Choice(operands.get(0), operands.get(1), operands.get(2));
    }

    private Term delayed(Term value, Term lag, int depth, Span span) {
        Lookup lookup = new Lookup(
                name(value.locked()),
                name(lag.locked()),
                value.varies() == Varies.WITH_STATE,
                lag.varies() == Varies.NEVER,
                span);
        Ref input = inputs.computeIfAbsent(List.of(lookup.value(), lookup.lag()), key -> {
            lookups.add(lookup);
            return extension.addCompartment();
        });
        delayDepth = Math.max(delayDepth, depth);
        return new Term(input, input, Varies.WITH_STATE, depth);
    }

    /** A series is held as the polynomial of one piece, expanded about that piece's start. */
    private Term piece(Expr.Lookup lookup, Expr time, Term plain) {
        Series series = lookup.series();
        boolean jumps = series.degree() == lookup.order() || series.repeats();
        Expr start = mode(
                timeSwitches,
                List.of(series, time),
                new Switch(
                        time,
                        Algebra.ZERO,
                        -1,
                        false,
                        jumps,
                        false,
                        -1,
                        series.source().span(),
                        series));
        if (start == null) {
            return plain;
        }
        Expr value = new Expr.Lookup(series, series.degree(), start);
        for (int order = series.degree() - 1; order >= lookup.order(); order--) {
            Expr since = Algebra.times(1.0 / (order - lookup.order() + 1), Algebra.minus(time, start));
            value = Algebra.plus(new Expr.Lookup(series, order, start), Algebra.times(since, value));
        }
        return series.degree() == lookup.order() ? held(value, plain) : with(value, plain);
    }

    private Term unary(Expr.Unary f, Term x, Term plain) {
        Term zero = term(Algebra.ZERO);
        switch (f.op()) {
            case ABS -> {
                Expr u = name(x.locked());
                return bend(x, zero, Algebra.negate(u), u, f.span(), plain);
            }
            case FLOOR, CEIL -> {
                boolean down = f.op() == UnaryOp.FLOOR;
                Expr count = count(down ? x.locked() : Algebra.negate(x.locked()), x.varies(), true, f.span());
                return count == null ? plain : held(down ? count : Algebra.negate(count), plain);
            }
            case SIN, COS -> {
                if (wantsLandmark(x)) {
                    Expr turns = Algebra.times(1 / Math.PI, x.locked());
                    count(
                            Algebra.plus(turns, Algebra.constant(f.op() == UnaryOp.SIN ? 0.5 : 0)),
                            x.varies(),
                            false,
                            null);
                }
            }
            case EXP, TANH, ATAN, COSH -> landmark(x);
            default -> {}
        }
        return plain;
    }

    private Term binary(Expr.Binary f, Term a, Term b, Term plain) {
        if (f.op().isComparison()) {
            Expr sign = sign(a, b, true, f.op() == BinaryOp.EQUAL || f.op() == BinaryOp.UNEQUAL, f.span());
            return sign == null ? plain : held(Algebra.apply(f.op(), sign, Algebra.ZERO, null), plain);
        }
        switch (f.op()) {
            case MIN, MAX -> {
                Expr left = name(a.locked());
                Expr right = name(b.locked());
                boolean least = f.op() == BinaryOp.MIN;
                return bend(a, b, least ? left : right, least ? right : left, f.span(), plain);
            }
            case MOD -> {
                Expr left = name(a.locked());
                Expr right = name(b.locked());
                Expr count = count(Algebra.over(left, right), plain.varies(), true, f.span());
                return count == null ? plain : with(Algebra.minus(left, Algebra.times(right, count)), plain);
            }
            case POWER -> landmark(a);
            case MULTIPLY -> {
                if (a.varies() == Varies.WITH_TIME && b.varies() == Varies.WITH_TIME) {
                    landmark(a);
                    landmark(b);
                }
            }
            default -> {}
        }
        return plain;
    }

    /**
     * A smooth pulse in time, such as exp(-(time - 500)^2), gives no warning from afar. But it peaks where the argument
     * of one of its functions passes zero, or a wave turns, and a step that ends there cannot miss it.
     */
    private void landmark(Term argument) {
        if (wantsLandmark(argument)) {
            sign(argument, term(Algebra.ZERO), false, false, null);
        }
    }

    private boolean wantsLandmark(Term argument) {
        return eager && argument.varies() == Varies.WITH_TIME && landmarks < MOST_LANDMARKS;
    }

    private Term bend(Term a, Term b, Expr below, Expr above, @Nullable Span span, Term plain) {
        if (plain.varies() == Varies.WITH_STATE && ++bends > MOST_BENDS) {
            return plain;
        }
        Expr sign = sign(a, b, false, false, span == null ? Span.NONE : span);
        if (sign == null) {
            return plain;
        }
        // Zero times the sign keeps an undefined operand from being dropped in silence.
        Expr otherwise = Algebra.plus(above, Algebra.times(0, sign));
        return with(Algebra.choose(Algebra.apply(BinaryOp.LESS, sign, Algebra.ZERO, null), below, otherwise), plain);
    }

    private static Term held(Expr locked, Term plain) {
        return new Term(locked, plain.free(), Varies.NEVER, plain.depth());
    }

    private static Term with(Expr locked, Term plain) {
        return new Term(locked, plain.free(), plain.varies(), plain.depth());
    }

    /** The held sign of a - b. Comparisons of the same two things share a switch, in either order. */
    private @Nullable Expr sign(Term a, Term b, boolean jumps, boolean equality, @Nullable Span span) {
        Expr left = name(a.locked());
        Expr right = name(b.locked());
        Map<Object, Switch> switches =
                a.varies() == Varies.WITH_STATE || b.varies() == Varies.WITH_STATE ? stateSwitches : timeSwitches;
        boolean reversed = !left.equals(right)
                && (a.varies() == Varies.NEVER
                        || (b.varies() != Varies.NEVER && switches.containsKey(List.of(right, left))));
        if (reversed) {
            Expr sign = sign(b, a, jumps, equality, span);
            return sign == null ? null : Algebra.negate(sign);
        }
        int pin = b.varies() == Varies.NEVER
                        && left instanceof Ref ref
                        && ref.kind() == Ref.Kind.COMPARTMENT
                        && ref.index() < model.compartments().size()
                ? ref.index()
                : -1;
        return mode(switches, List.of(left, right), new Switch(left, right, -1, false, jumps, equality, pin, span));
    }

    /** The held floor of a value. In a branch that is not taken it rests, since it might switch without end. */
    private @Nullable Expr count(Expr value, Varies varies, boolean jumps, @Nullable Span span) {
        Expr left = name(varies == Varies.WITH_STATE ? Algebra.choose(gate, value, Algebra.ZERO) : value);
        return mode(
                varies == Varies.WITH_STATE ? stateSwitches : timeSwitches,
                left,
                new Switch(left, Algebra.ZERO, -1, true, jumps, false, -1, span));
    }

    private @Nullable Expr mode(Map<Object, Switch> switches, Object key, Switch wanted) {
        Switch known = switches.get(key);
        if (!eager) {
            return known == null ? null : Ref.parameter(known.mode());
        }
        if (known == null && !wanted.jumps() && wanted.span() == null) {
            landmarks++;
        }
        Switch old = known == null ? wanted : known;
        int mode = known == null ? extension.addParameter().index() : known.mode();
        switches.put(
                key,
                new Switch(
                        old.left(),
                        old.right(),
                        mode,
                        old.counts(),
                        old.jumps() || wanted.jumps(),
                        old.equality() || wanted.equality(),
                        old.pin(),
                        old.span() == null ? wanted.span() : old.span(),
                        old.pieces()));
        return Ref.parameter(mode);
    }

    /** One short name for all expressions that are written alike. */
    private Expr name(Expr expr) {
        return expr.operands().isEmpty() ? expr : named.computeIfAbsent(spelling(expr), key -> extension.define(expr));
    }

    private static Object spelling(Expr expr) {
        if (expr.operands().isEmpty()) {
            return expr;
        }
        List<Object> parts = new ArrayList<>();
        parts.add(
                expr instanceof Expr.Unary unary
                        ? unary.op()
                        : expr instanceof Expr.Binary binary ? binary.op() : expr.getClass());
        if (expr instanceof Expr.Lookup lookup) {
            parts.add(List.of(lookup.series(), lookup.order()));
        }
        for (Expr operand : expr.operands()) {
            parts.add(spelling(operand));
        }
        return parts;
    }
}
