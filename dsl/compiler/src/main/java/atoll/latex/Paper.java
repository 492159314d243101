package atoll.latex;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a document that holds a model's equations, its events and a table of its values. */
public final class Paper {
    /** An indexed name with more elements than this shows its first two and its last. */
    private static final int MOST_ELEMENTS = 12;

    private static final String OPENING = """
            % Written by Atoll. To use it in a paper, copy what follows \\begin{document}, and load these packages.
            \\documentclass{article}
            \\usepackage{iftex}
            \\ifPDFTeX \\usepackage[T1]{fontenc} \\fi
            \\usepackage{amsmath, booktabs, longtable}
            \\usepackage[margin=2cm]{geometry}
            \\allowdisplaybreaks
            \\begin{document}

            """;

    private final Model model;
    private final Scenario scenario;
    private final Mathematics mathematics;
    private final Set<Ref> skipped = new HashSet<>();
    private final StringBuilder text = new StringBuilder(OPENING);

    public Paper(Model model) {
        this.model = model;
        scenario = Scenario.of(model);
        mathematics = new Mathematics(model);
        for (Ref.Kind kind : Ref.Kind.values()) {
            model.refs(kind).stream()
                    .collect(Collectors.groupingBy(ref -> model.symbol(ref).family()))
                    .values()
                    .stream()
                    .filter(family -> family.size() > MOST_ELEMENTS)
                    .forEach(family -> skipped.addAll(family.subList(2, family.size() - 1)));
        }
        text.append("\\section*{").append(Lettering.text(model.name())).append("}\n\n");
        paragraph(Lettering.text(model.heading().description()));
        paragraph(
                model.timeUnit().isNone()
                        ? ""
                        : "Time, $" + mathematics.clock() + "$, has the unit " + Lettering.unit(model.timeUnit())
                                + ".");
        equations();
        model.events().stream()
                .collect(Collectors.groupingBy(
                        event -> event.symbol().family(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(family -> family.stream().limit(MOST_ELEMENTS).forEach(this::event));
        table();
        text.append("\\end{document}\n");
    }

    public String text() {
        return text.toString();
    }

    /** What a reader of the file should know, a sentence each. */
    public List<String> losses() {
        List<String> losses = new ArrayList<>();
        if (!shortened().isEmpty()) {
            losses.add("Only some elements of " + Words.quoted(shortened(), "and") + " are written out.");
        }
        if (text.indexOf("<U+") >= 0) {
            losses.add("Letters that plain LaTeX cannot set are written as their codes, which begin with U+.");
        }
        return losses;
    }

    /** The indexed names of which only some elements are shown. */
    private List<String> shortened() {
        return Stream.concat(
                        skipped.stream().map(model::symbol),
                        model.events().stream()
                                .map(Event::symbol)
                                .collect(Collectors.groupingBy(Symbol::family))
                                .values()
                                .stream()
                                .filter(family -> family.size() > MOST_ELEMENTS)
                                .map(family -> family.get(0)))
                .map(Symbol::family)
                .distinct()
                .sorted()
                .toList();
    }

    private void paragraph(String words) {
        text.append(words.isEmpty() ? "" : words + "\n\n");
    }

    /** A line for each value that is shown, and one line for each run of those that are not. */
    private List<String> lines(List<Ref> refs, Function<Ref, String> line, String gap) {
        List<String> lines = new ArrayList<>();
        for (Ref ref : refs) {
            if (!skipped.contains(ref)) {
                lines.add(line.apply(ref));
            } else if (lines.isEmpty() || !lines.get(lines.size() - 1).equals(gap)) {
                lines.add(gap);
            }
        }
        return lines;
    }

    private void align(String before, List<Ref> refs, Function<Ref, String> equation) {
        if (!refs.isEmpty()) {
            text.append(before)
                    .append("\\begin{align}\n  ")
                    .append(String.join(" \\\\\n  ", lines(refs, equation, "&\\;\\;\\vdots \\nonumber")))
                    .append("\n\\end{align}\n");
        }
    }

    private String declaration(Ref ref) {
        return mathematics.of(ref) + " &= " + mathematics.broken(model.declared(ref));
    }

    private void equations() {
        align(
                "",
                model.refs(Ref.Kind.COMPARTMENT),
                ref -> "\\frac{\\mathrm{d}\\," + mathematics.of(ref) + "}{\\mathrm{d}" + mathematics.clock() + "} &= "
                        + mathematics.broken(model.rates().get(ref.index())));
        align(model.compartments().isEmpty() ? "" : "where\n", model.refs(Ref.Kind.DEFINITION), this::declaration);
        align(
                "Some parameters follow from others:\n",
                derived(Ref.Kind.PARAMETER)
                        .filter(ref -> !model.isSnapshot(ref))
                        .toList(),
                this::declaration);
        align(
                "At the start,\n",
                Stream.concat(derived(Ref.Kind.COMPARTMENT), model.snapshots().stream())
                        .toList(),
                this::declaration);
        text.append('\n');
    }

    private Stream<Ref> derived(Ref.Kind kind) {
        return model.refs(kind).stream()
                .filter(ref -> !Dependencies.direct(model.declared(ref)).isEmpty());
    }

    private String inline(Expr expr) {
        return "$" + mathematics.of(expr) + "$";
    }

    private void event(Event event) {
        Event.Manner manner = event.manner();
        StringBuilder sentence =
                new StringBuilder("\\textbf{" + Lettering.text(event.symbol().name()) + ".} ");
        if (event.trigger() instanceof Event.When when) {
            sentence.append("Each time $")
                    .append(mathematics.condition(when.condition()).text())
                    .append("$ turns true")
                    .append(manner.initially() ? ", and at the start if it holds" : "");
        } else if (event.trigger() instanceof Event.Every every) {
            sentence.append("At intervals of ")
                    .append(inline(every.period()))
                    .append(every.from() == null ? "" : " from " + inline(every.from()))
                    .append(every.until() == null ? "" : " until " + inline(every.until()));
        } else if (event.trigger() instanceof Event.At at) {
            sentence.append("At $")
                    .append(mathematics.clock())
                    .append(" =$ ")
                    .append(at.times().stream().map(this::inline).collect(joining(", ")));
        }
        sentence.append(manner.delay() == null ? "" : ", after a delay of " + inline(manner.delay()))
                .append(manner.sustained() ? ", if it still holds" : "")
                .append(manner.priority() == null ? "" : ", with priority " + inline(manner.priority()))
                .append(manner.planned() ? ", from the values at the trigger" : "");
        paragraph(sentence
                + event.assignments().stream()
                        .map(each -> "$" + mathematics.of(each.target()) + " \\leftarrow "
                                + mathematics.of(Algebra.times(
                                        each.value(), Objects.requireNonNullElse(each.per(), Algebra.ONE)))
                                + "$")
                        .collect(joining(", ", ": ", ".")));
    }

    private void table() {
        text.append("""
                \\begin{longtable}{lp{0.33\\textwidth}rll}
                  \\caption{Parameters and initial values.} \\\\
                  \\toprule
                  Symbol & Meaning & Value & Unit & Range \\\\
                  \\midrule
                  \\endhead
                """);
        Stream.of(Ref.Kind.PARAMETER, Ref.Kind.COMPARTMENT)
                .flatMap(kind -> lines(model.refs(kind), this::row, "$\\vdots$").stream())
                .forEach(row -> text.append("  ").append(row).append(" \\\\\n"));
        text.append("  \\bottomrule\n\\end{longtable}\n\n");
    }

    private String row(Ref ref) {
        Symbol symbol = model.symbol(ref);
        Interval range = scenario.range(ref);
        return String.join(
                " & ",
                "$" + mathematics.of(ref) + (ref.kind() == Ref.Kind.COMPARTMENT ? "(0)$" : "$"),
                "\\raggedright " + Lettering.text(symbol.label()),
                "$"
                        + Lettering.number(
                                Double.isFinite(scenario.value(ref))
                                        ? Double.parseDouble(Words.number(scenario.value(ref)))
                                        : scenario.value(ref))
                        + "$",
                Lettering.unit(symbol.unit()),
                range.isFinite()
                        ? "$" + Lettering.number(range.low()) + "$ to $" + Lettering.number(range.high()) + "$"
                        : "");
    }
}
