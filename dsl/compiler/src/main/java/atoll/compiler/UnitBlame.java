package atoll.compiler;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.UnitCodes;
import atoll.scope.Links;
import atoll.syntax.Ast;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where every line that reads a parameter has a fault of units, the parameter's own is the likely cause, and one
 * message does for all.
 */
final class UnitBlame {
    /** With more faults than this, no one parameter explains the file. */
    private static final int MOST_FAULTS = 100;

    private UnitBlame() {}

    /** The same diagnostics, with those that one parameter explains joined into the first of them. */
    static List<Diagnostic> join(List<Diagnostic> found, Links links) {
        List<Diagnostic> faults = found.stream()
                .filter(each -> each.code().equals(UnitCodes.MISMATCH))
                .toList();
        if (faults.size() < 2 || faults.size() > MOST_FAULTS) {
            return found;
        }
        Map<ValueDecl, Set<Member>> readers = new HashMap<>();
        links.own().forEach((use, declaration) -> {
            if (declaration instanceof ValueDecl value && "parameter".equals(value.getKeyword())) {
                Ast.enclosing(use, Member.class)
                        .ifPresent(line -> readers.computeIfAbsent(value, key -> new HashSet<>())
                                .add(line));
            }
        });
        Map<ValueDecl, List<Diagnostic>> suspects = new HashMap<>();
        readers.forEach((parameter, lines) -> {
            if (lines.size() > 1
                    && lines.stream().allMatch(line -> faults.stream().anyMatch(fault -> within(fault, line)))) {
                suspects.put(
                        parameter,
                        faults.stream()
                                .filter(fault -> lines.stream().anyMatch(line -> within(fault, line)))
                                .toList());
            }
        });
        List<Diagnostic> joined = new ArrayList<>(found);
        suspects.forEach((parameter, own) -> {
            boolean alone = suspects.values().stream()
                            .filter(other -> other.stream().anyMatch(own::contains))
                            .count()
                    == 1;
            if (alone && own.size() > 1) {
                joined.set(joined.indexOf(own.get(0)), blame(parameter, own));
                joined.removeAll(own);
            }
        });
        return joined;
    }

    private static boolean within(Diagnostic fault, Member line) {
        Span span = Ast.span(line);
        return span.file().equals(fault.span().file())
                && span.touches(fault.span().offset());
    }

    private static Diagnostic blame(ValueDecl parameter, List<Diagnostic> faults) {
        Diagnostic first = faults.get(0);
        List<String> lines = faults.stream()
                .map(fault -> String.valueOf(fault.span().line()))
                .distinct()
                .toList();
        return new Diagnostic(
                first.code(),
                first.span(),
                first.message(),
                "Check the unit of '" + parameter.getName() + "', on line "
                        + Ast.span(parameter).line() + ": the units disagree wherever it is used, on "
                        + (lines.size() == 1 ? "line " : "lines ") + Words.list(lines, "and") + ".");
    }
}
