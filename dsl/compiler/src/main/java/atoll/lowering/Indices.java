package atoll.lowering;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Reference;
import atoll.model.Interval;
import atoll.scope.NameCodes;
import atoll.source.Limits;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Index sets: what they hold, stepping through them, and turning an index into an element. */
final class Indices {
    /** Takes one combination of elements. The guard is true, or a condition that is only known during a run. */
    @FunctionalInterface
    interface Visitor {
        void visit(Bindings bindings, int[] numbers, Term guard);
    }

    /** Below this many elements, trying each is as quick as ruling out stretches of them. */
    private static final int WORTH_PRUNING = 8;

    private final Context context;
    private final Map<IndexDecl, Optional<IndexSet>> sets = new HashMap<>();

    Indices(Context context) {
        this.context = context;
    }

    Optional<IndexSet> set(IndexDecl declaration) {
        Optional<IndexSet> set = sets.get(declaration);
        if (set == null) {
            sets.put(declaration, Optional.empty());
            int errors = context.problems().errors();
            set = declaration.getLast() == null
                    ? Optional.of(new IndexSet(
                            declaration.getName(),
                            declaration.getElements().stream()
                                    .map(IndexElement::getName)
                                    .distinct()
                                    .toList()))
                    : numbered(declaration);
            if (set.isEmpty() && errors == context.problems().errors() && errors == 0) {
                context.problems()
                        .add(
                                NameCodes.CYCLE,
                                Ast.nameSpan(declaration),
                                "The size of '" + declaration.getName()
                                        + "' is defined in terms of itself, in a cycle.",
                                "Give its size as a number.");
            }
            sets.put(declaration, set);
        }
        return set;
    }

    private Optional<IndexSet> numbered(IndexDecl declaration) {
        double first = Spelling.number(declaration.getFirst());
        Term last = fixed(declaration.getLast(), Bindings.NONE, "The end of an index set");
        if (last.isBroken()) {
            return Optional.empty();
        }
        if (first != Math.rint(first)
                || last.fixed() != Math.rint(last.fixed())
                || last.fixed() < first
                || !last.measure().unit().isNone()) {
            context.error(
                    NameCodes.BAD_INDEX,
                    declaration.getLast(),
                    Bindings.NONE,
                    "An index set cannot run from " + declaration.getFirst() + " to " + Ast.text(declaration.getLast())
                            + ".",
                    "Give two whole numbers, the smaller first.");
            return Optional.empty();
        }
        if (last.fixed() - first >= Limits.VALUES || last.fixed() > 1e9) {
            throw Limits.exceeded(
                    Ast.span(declaration.getLast()),
                    "This index set is too large",
                    Limits.VALUES,
                    "elements",
                    "Use a coarser grid.");
        }
        return Optional.of(new IndexSet(declaration.getName(), (int) first, (int) (last.fixed() - first + 1)));
    }

    private Term fixed(Expression node, Bindings bindings, String what) {
        Term term = context.lower(node, bindings);
        return term.isBroken() || term.isFixed()
                ? term
                : context.error(
                        NameCodes.NOT_CONSTANT,
                        node,
                        bindings,
                        what + " must be known before a run, but " + Ast.quote(node) + " can change.",
                        "Use numbers, indices, or a number named with 'let'. A parameter cannot serve, because studies change parameters.");
    }

    Term element(IndexElement element) {
        return set((IndexDecl) element.eContainer())
                .map(set -> set.term(requireNonNull(set.numberOf(element.getName()))))
                .orElse(Term.ERROR);
    }

    /** Two terms for a comparison. Elements of different sets are matched by name. */
    static List<Term> comparable(Term a, Term b) {
        Term.Element left = a.element();
        Term.Element right = b.element();
        if (left == null || right == null || left.set().equals(right.set())) {
            return List.of(a, b);
        }
        Integer inLeft = left.set().numberOf(right.name());
        Integer inRight = right.set().numberOf(left.name());
        if (inLeft != null) {
            return List.of(a, Term.number(inLeft));
        }
        return inRight != null ? List.of(Term.number(inRight), b) : List.of(a, Term.number(-1));
    }

    /** The element of a set that an index stands for; or nothing, after an error. */
    OptionalInt number(IndexSet set, Expression index, Reference owner, Bindings bindings) {
        Term term = fixed(index, bindings, "An index");
        return term.isBroken() ? OptionalInt.empty() : number(set, term, index, owner.getName(), bindings);
    }

    OptionalInt number(IndexSet set, Term term, EObject index, String owner, Bindings bindings) {
        Term.Element element = term.element();
        double value = term.fixed();
        if (element != null && !element.set().equals(set)) {
            Integer found = set.numberOf(element.name());
            if (found != null) {
                return OptionalInt.of(found);
            }
            String shown = element.name().isEmpty() ? Ast.quote(index) : "'" + element.name() + "'";
            context.error(
                    NameCodes.BAD_INDEX,
                    index,
                    bindings,
                    shown + " belongs to '" + element.set().name + "', but '" + owner + "' is indexed by '" + set.name
                            + "' here.",
                    set.extent() + ". Check the order of the indices.");
        } else if (value != Math.rint(value) || value < set.first || value > set.last()) {
            String written = index instanceof NumberLiteral || index instanceof Binder
                    ? "The index " + Words.number(value)
                    : "The index " + Ast.quote(index) + " reaches " + Words.number(value) + ", which";
            context.error(
                    NameCodes.BAD_INDEX,
                    index,
                    bindings,
                    written + " is out of range for '" + owner + "': " + set.extent() + ".",
                    "Keep the index inside the set, for instance with a condition such as 'if i < " + set.last()
                            + "' in the declaration's square brackets.");
        } else {
            return OptionalInt.of((int) value);
        }
        return OptionalInt.empty();
    }

    /** The sets of some binders; or nothing, after an error. */
    Optional<List<IndexSet>> sets(List<Binder> binders) {
        List<IndexSet> found = new ArrayList<>();
        for (Binder binder : binders) {
            EObject target = context.links.declaration(binder);
            if (target instanceof IndexElement || binder.getPosition() != null) {
                context.error(
                        NameCodes.BAD_INDEX,
                        binder,
                        Bindings.NONE,
                        "Expected an index set here, but " + Ast.quote(binder) + " is one element.",
                        "Declare the name for a whole set, with a list of values: K[patch] = (1, 2, 3). A variant can override one element.");
            } else if (target instanceof IndexDecl declaration) {
                set(declaration).ifPresent(found::add);
            }
        }
        return found.size() == binders.size() ? Optional.of(found) : Optional.empty();
    }

    /** Visits each combination of elements that may meet a condition, the last index fastest. False after an error. */
    boolean forEach(List<Binder> binders, @Nullable Expression condition, Bindings bindings, Visitor visitor) {
        Optional<List<IndexSet>> found = sets(binders);
        return found.isPresent() && new Loop(binders, found.get(), condition, visitor).run(bindings);
    }

    /** Likewise over the elements of a name that is already declared, where a binder may be one element or a subset. */
    boolean forEachOf(Family family, Indexing indexing, Visitor visitor) {
        List<Binder> binders = indexing.getBinders();
        if (binders.size() != family.sets().size()) {
            context.error(
                    NameCodes.BAD_INDEX,
                    indexing,
                    Bindings.NONE,
                    family.indexCount() + ", but here it has " + binders.size() + ".",
                    family.usage());
            return false;
        }
        List<IndexSet> ranges = new ArrayList<>();
        for (int i = 0; i < binders.size(); i++) {
            Binder binder = binders.get(i);
            EObject target = context.links.declaration(binder);
            if (binder.getPosition() != null) {
                number(
                                family.sets().get(i),
                                Term.number(Spelling.number(binder.getPosition())),
                                binder,
                                family.name(),
                                Bindings.NONE)
                        .ifPresent(number -> ranges.add(new IndexSet("", number, 1)));
            } else if (target instanceof IndexElement element) {
                ranges.add(new IndexSet(((IndexDecl) element.eContainer()).getName(), List.of(element.getName())));
            } else if (target instanceof IndexDecl declaration) {
                set(declaration).ifPresent(ranges::add);
            }
        }
        int errors = context.problems().errors();
        return ranges.size() == binders.size()
                && new Loop(binders, ranges, indexing.getCondition(), (bindings, numbers, guard) -> {
                            int[] own = new int[numbers.length];
                            for (int i = 0; i < own.length; i++) {
                                own[i] = number(
                                                family.sets().get(i),
                                                ranges.get(i).term(numbers[i]),
                                                binders.get(i),
                                                family.name(),
                                                bindings)
                                        .orElse(0);
                            }
                            if (errors == context.problems().errors()) {
                                visitor.visit(bindings, own, guard);
                            }
                        })
                        .run(Bindings.NONE)
                && errors == context.problems().errors();
    }

    private final class Loop {
        private final List<Binder> binders;
        private final List<IndexSet> ranges;
        private final @Nullable Expression condition;
        private final Visitor visitor;
        private final int[] numbers;
        private final Map<EObject, Interval> open = new HashMap<>();
        private boolean broken;

        Loop(List<Binder> binders, List<IndexSet> ranges, @Nullable Expression condition, Visitor visitor) {
            this.binders = binders;
            this.ranges = ranges;
            this.condition = condition;
            this.visitor = visitor;
            this.numbers = new int[binders.size()];
        }

        boolean run(Bindings bindings) {
            if (condition == null
                    && ranges.stream().mapToDouble(set -> set.size).reduce(1, (a, b) -> a * b) > Limits.TERMS) {
                throw Context.tooLarge(binders.get(0).eContainer());
            }
            for (int i = 0; i < binders.size(); i++) {
                open.put(
                        binders.get(i),
                        new Interval(ranges.get(i).first, ranges.get(i).last()));
            }
            level(0, bindings);
            return !broken;
        }

        private void level(int level, Bindings bindings) {
            if (level < binders.size()) {
                IndexSet set = ranges.get(level);
                stretch(level, set.first, set.last(), bindings);
                open.put(binders.get(level), new Interval(set.first, set.last()));
                return;
            }
            Term guard = condition == null ? Term.number(1) : context.expressions.condition(condition, bindings);
            broken |= guard.isBroken();
            if (!broken && !Algebra.is(guard.expr(), 0)) {
                visitor.visit(bindings, numbers.clone(), guard);
            }
        }

        /** Halving a stretch until the condition cannot hold in it makes "q == p + 1" cost n log n, not n². */
        private void stretch(int level, int from, int to, Bindings bindings) {
            Binder binder = binders.get(level);
            boolean prunable = condition != null && ranges.get(level).size > WORTH_PRUNING;
            open.put(binder, new Interval(from, to));
            if (broken || (prunable && new Pruning(context, open, bindings).rulesOut(requireNonNull(condition)))) {
                return;
            }
            context.spend(1, binder);
            if (from == to) {
                numbers[level] = from;
                level(level + 1, bindings.with(binder, ranges.get(level).term(from)));
            } else {
                int middle = (from + to) >>> 1;
                stretch(level, from, middle, bindings);
                stretch(level, middle + 1, to, bindings);
            }
        }
    }
}
