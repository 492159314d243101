package atoll.lowering;

import atoll.grammar.ast.AtollFile;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.UnitSpec;
import atoll.measure.Inference;
import atoll.measure.KnownUnits;
import atoll.measure.Measure;
import atoll.measure.UnitCodes;
import atoll.measure.UnitReader;
import atoll.measure.Unknown;
import atoll.scope.Library;
import atoll.scope.Links;
import atoll.scope.Variant;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/**
 * The units that a variant mentions, found before anything is lowered.
 *
 * @param checked whether it has any beyond its unit of time; a model with none is not checked
 * @param clock its unit of time: declared, or else the first that it mentions
 */
record UnitSurvey(boolean checked, Measure clock, Inference inference) {
    static UnitSurvey of(Variant variant, Links links, UnitReader reader, Problems problems) {
        List<UnitSpec> own = new ArrayList<>();
        List<UnitSpec> library = new ArrayList<>();
        Deque<EObject> pending = new ArrayDeque<>(variant.members());
        Set<FunctionDecl> reached = new HashSet<>();
        while (!pending.isEmpty()) {
            EObject root = pending.remove();
            List<UnitSpec> found = Library.holds(root) ? library : own;
            root.eAllContents().forEachRemaining(part -> {
                if (part instanceof UnitSpec spec) {
                    found.add(spec);
                } else if (part instanceof Call
                        && links.declaration(part) instanceof FunctionDecl function
                        && function.eContainer() instanceof AtollFile
                        && reached.add(function)) {
                    pending.add(function);
                }
            });
        }
        List<UnitSpec> clocks = new ArrayList<>();
        for (Optional<Variant> each = Optional.of(variant);
                each.isPresent();
                each = each.get().parent()) {
            each.get().time().ifPresent(time -> clocks.add(time.getUnit()));
        }
        List<Optional<Unit>> read =
                Stream.of(clocks, own).flatMap(List::stream).map(reader::read).toList();
        Set<Unit> used = read.stream().flatMap(Optional::stream).collect(Collectors.toCollection(LinkedHashSet::new));
        boolean checked = !own.isEmpty() || (!clocks.isEmpty() && (!library.isEmpty() || used.size() > 1));
        if (checked) {
            library.forEach(spec -> reader.read(spec).ifPresent(used::add));
        }
        Measure clock =
                clocks.isEmpty() ? guessClock(variant, used, problems) : declaredClock(clocks.get(0), reader, problems);
        return new UnitSurvey(checked, clock, new Inference(used));
    }

    private static Measure declaredClock(UnitSpec spec, UnitReader reader, Problems problems) {
        Optional<Unit> unit = reader.read(spec);
        // A unit that the user declares, such as "generation", can be a time. A built-in one such as the metre cannot.
        if (unit.isPresent()
                && !unit.get().convertsTo(KnownUnits.SECOND)
                && unit.get().dimension().keySet().stream()
                        .anyMatch(base -> KnownUnits.named(base).isPresent())) {
            String hint = unit.get().typed().equals("m") ? " Minutes are 'minute', and months 'month'." : "";
            problems.add(
                    UnitCodes.BAD_UNIT,
                    Ast.span(spec),
                    unit.get() + " is not a unit of time.",
                    "Use one such as [day] or [year]." + hint);
            return Measure.ANY;
        }
        return unit.map(Measure::of).orElse(Measure.ANY);
    }

    private static Measure guessClock(Variant variant, Set<Unit> used, Problems problems) {
        List<Unit> times = used.stream()
                .flatMap(unit -> unit.powers().keySet().stream())
                .map(Unit::of)
                .filter(unit -> unit.convertsTo(KnownUnits.SECOND))
                .distinct()
                .toList();
        Unit year = KnownUnits.named("year").orElseThrow();
        if (variant.isWeb()
                && (times.isEmpty()
                        || times.contains(year)
                        || times.equals(List.of(KnownUnits.named("month").orElseThrow())))) {
            return Measure.of(year);
        }
        if (times.isEmpty()) {
            return Measure.of(new Unknown(Unknown.Kind.CLOCK, "time", variant.declaration()));
        }
        if (times.size() > 1 && variant.entries().stream().anyMatch(entry -> entry.is("compartment"))) {
            problems.add(
                    UnitCodes.UNSTATED_TIME,
                    Ast.nameSpan(variant.declaration()),
                    "This model has several units of time and does not say which its clock uses, so time is in "
                            + times.get(0) + ".",
                    "Add the line: time in [" + times.get(0).typed() + "]");
        }
        return Measure.of(times.get(0));
    }
}
