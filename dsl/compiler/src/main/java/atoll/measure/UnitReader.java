package atoll.measure;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.UnitDecl;
import atoll.grammar.ast.UnitFactor;
import atoll.grammar.ast.UnitProduct;
import atoll.grammar.ast.UnitSpec;
import atoll.grammar.ast.ValueDecl;
import atoll.model.Typing;
import atoll.scope.FileScope;
import atoll.scope.FileSet;
import atoll.scope.Links;
import atoll.scope.NameCodes;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.syntax.Suggestions;
import atoll.units.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Reads what stands between square brackets. Units have a namespace of their own, where a file's hide the built-in. */
public final class UnitReader {
    private static final int LARGEST_POWER = 100;

    private final FileSet files;
    private final Links links;
    private final Problems problems;
    private final Map<EObject, Optional<Unit>> read = new HashMap<>();
    private final Map<String, Optional<Unit>> builtIn = new HashMap<>();
    private final Set<UnitDecl> reading = new HashSet<>();
    private final Set<String> unknown = new HashSet<>();

    public UnitReader(FileSet files, Links links, Problems problems) {
        this.files = files;
        this.links = links;
        this.problems = problems;
    }

    /** The files whose units it knows. */
    public FileSet files() {
        return files;
    }

    /** The unit, or nothing if it has an error. */
    public Optional<Unit> read(UnitSpec spec) {
        return once(spec, () -> product(spec.getProduct()));
    }

    public Optional<Unit> declared(UnitDecl declaration) {
        if (!reading.add(declaration)) {
            problems.add(
                    NameCodes.CYCLE,
                    Ast.nameSpan(declaration),
                    "The unit '" + declaration.getName() + "' is defined in terms of itself, in a cycle.",
                    "Define it from other units, or leave out '=' to make it a new dimension.");
            return Optional.empty();
        }
        Optional<Unit> unit = once(declaration, () -> define(declaration));
        reading.remove(declaration);
        return unit;
    }

    private Optional<Unit> once(EObject part, Supplier<Optional<Unit>> reader) {
        Optional<Unit> unit = read.get(part);
        if (unit == null) {
            unit = reader.get();
            read.put(part, unit);
        }
        return unit;
    }

    private Optional<Unit> define(UnitDecl declaration) {
        String name = declaration.getName();
        NumberLiteral size = declaration.getSize();
        if (size == null) {
            // The key differs from the symbol, so that "unit m" is not the metre.
            return Optional.of(Unit.base(KnownUnits.named(name).isPresent() ? name + "'" : name)
                    .named(name, 1));
        }
        double multiple = Spelling.number(size.getDigits()) / (size.isPercent() ? 100 : 1);
        if (!(multiple > 0) || Double.isInfinite(multiple)) {
            return bad(size, "The size of a unit must be a number above 0.", "Write it as in: unit school = 500 [kg].");
        }
        return (size.getUnit() == null ? Optional.of(Unit.NONE) : read(size.getUnit()))
                .map(unit -> unit.named(name, multiple));
    }

    private Optional<Unit> product(UnitProduct product) {
        Unit total = Unit.NONE;
        boolean divided = false;
        for (UnitFactor factor : product.getFactors()) {
            if (divided && !factor.isDividing() && !Ast.text(factor).startsWith("*")) {
                return bad(
                        factor,
                        "It is not clear whether " + Ast.quote(factor) + " is above or below the line.",
                        "Write each divisor with its own '/', as in [g/m^2/day], or multiply with '*'.");
            }
            Optional<Unit> unit = factor(factor);
            if (unit.isEmpty()) {
                return unit;
            }
            divided |= factor.isDividing();
            total = factor.isDividing() ? total.over(unit.get()) : total.times(unit.get());
        }
        return Optional.of(total);
    }

    private Optional<Unit> factor(UnitFactor factor) {
        if (factor.getNumber() != null) {
            return Spelling.number(factor.getNumber()) == 1
                    ? Optional.of(Unit.NONE)
                    : bad(
                            factor,
                            "The only number that a unit can hold is 1, as in [1/day].",
                            "Give the multiple a name, as in: unit plot = 100 [m^2].");
        }
        Optional<Unit> base = factor.isPercent()
                ? KnownUnits.named("%")
                : factor.getGroup() != null ? product(factor.getGroup()) : named(factor);
        if (factor.getExponent() == null) {
            return base;
        }
        Optional<BigFraction> power = fraction(Spelling.exponent(factor.getExponent()));
        return power.isEmpty()
                ? bad(
                        factor,
                        "A unit cannot have this power.",
                        "Use a whole number or a simple fraction, as in [m^2] or [kg^(3/4)].")
                : base.map(unit -> unit.power(power.get()));
    }

    /** The exact fraction that an exponent stands for, if it is a simple one. */
    public static Optional<BigFraction> fraction(double exponent) {
        for (int denominator = 1; denominator <= 10_000 && Math.abs(exponent) <= LARGEST_POWER; denominator++) {
            double numerator = exponent * denominator;
            if (Math.abs(numerator - Math.rint(numerator)) < 1e-10) {
                return Optional.of(new BigFraction((int) Math.round(numerator), denominator));
            }
        }
        return Optional.empty();
    }

    private Optional<Unit> named(UnitFactor factor) {
        String name = factor.getName();
        FileScope scope = files.scopeOf(factor);
        List<UnitDecl> own = scope.find(UnitDecl.class, name);
        if (!own.isEmpty()) {
            // Two files that both say "unit species" mean the same.
            if (own.stream().map(this::declared).distinct().count() > 1) {
                scope.one(UnitDecl.class, name, () -> Ast.nameSpan(factor), problems);
            }
            links.link(factor, own.get(0));
            return declared(own.get(0));
        }
        Optional<Unit> known = builtIn.computeIfAbsent(name, KnownUnits::named);
        if (known.isEmpty() && isSetOfSeries(factor)) {
            Span span = Ast.nameSpan(factor);
            String binder = "i in " + Typing.name(name);
            problems.add(new Diagnostic(
                            UnitCodes.UNKNOWN_UNIT,
                            span,
                            "'" + name + "' is an index set, but after a series' name it is read as a unit.",
                            "Name the index: [" + binder + "]")
                    .withFix(Fix.replace("Change to '" + binder + "'", span, binder)));
        } else if (known.isEmpty() && unknown.add(Ast.source(factor).name() + "\n" + name)) {
            Span span = Ast.nameSpan(factor);
            String powered = name.replaceFirst("(?<=\\D)(\\d)$", "^$1");
            List<String> candidates = Stream.concat(
                            scope.visible(UnitDecl.class).stream().map(UnitDecl::getName),
                            KnownUnits.spellings().stream())
                    .toList();
            Diagnostic error = powered.equals(name)
                    ? Suggestions.unknown(
                            UnitCodes.UNKNOWN_UNIT,
                            span,
                            name,
                            candidates,
                            "Unknown unit '" + name + "'.",
                            name.equals("per")
                                    ? "Write '/' for 'per', as in [1/year] or [kg/ha]."
                                    : "Check its spelling. To count a new kind of thing, put this above the model: unit "
                                            + Typing.name(name))
                    : new Diagnostic(
                                    UnitCodes.UNKNOWN_UNIT,
                                    span,
                                    "Unknown unit '" + name + "'. Did you mean '" + powered + "'?",
                                    "A power is written with '^'.")
                            .withFix(Fix.replace("Change to '" + powered + "'", span, powered));
            problems.add(error.withFix(Fix.replace(
                    "Declare the unit '" + name + "'",
                    Ast.source(factor).span(0, 0),
                    "unit " + Typing.name(name) + Ast.source(factor).lineEnd())));
        }
        return known;
    }

    private static boolean isSetOfSeries(UnitFactor factor) {
        return Ast.enclosing(factor, ValueDecl.class)
                        .filter(value -> "series".equals(value.getKeyword()) && value.getIndexing() == null)
                        .isPresent()
                && EcoreUtil2.getAllContentsOfType(EcoreUtil2.getRootContainer(factor), IndexDecl.class).stream()
                        .anyMatch(set -> factor.getName().equals(set.getName()));
    }

    private Optional<Unit> bad(EObject part, String message, String advice) {
        problems.add(UnitCodes.BAD_UNIT, Ast.span(part), message, advice);
        return Optional.empty();
    }
}
