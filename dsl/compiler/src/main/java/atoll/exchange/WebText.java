package atoll.exchange;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Words;
import atoll.format.Formatter;
import atoll.model.Interval;
import atoll.model.Typing;
import atoll.source.SourceText;
import atoll.syntax.Spelling;
import atoll.web.Allowed;
import atoll.web.Dimension;
import atoll.web.Kind;
import atoll.web.Listing;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;

/** Writes a draft as a person would: defaults left out, shares as percentages, and the original names as labels. */
final class WebText {
    private static final int WIDTH = 110;

    /** Words that a group's name would be confused with. */
    private static final Set<String> TAKEN = Set.of("import", "export", "vulnerability", "handling", "productivity");

    private final WebDraft draft;
    private final Map<WebDraft.Item, String> names = new HashMap<>();
    private final StringBuilder out = new StringBuilder();

    private WebText(WebDraft draft) {
        this.draft = draft;
        Set<String> used = new HashSet<>();
        for (WebDraft.Item item : draft.items) {
            String stem = name(item.title);
            String name = used.contains(stem) && !item.kind.isGroup() ? stem + "_" + item.kind.word() : stem;
            for (int number = 2; !used.add(name); number++) {
                name = stem + "_" + number;
            }
            names.put(item, name);
        }
    }

    /** The plain name that is nearest to a title. */
    static String name(String title) {
        String word = Spelling.name(title).replaceAll("[^\\p{L}0-9_]+", "_").replaceAll("^_+|_+$", "");
        word = word.isEmpty() || Character.isDigit(word.charAt(0)) ? "group_" + word : word;
        return TAKEN.contains(word) || Typing.RESERVED.contains(word) ? word + "_" : word;
    }

    static String write(WebDraft draft, String title, String description) {
        draft.dropSurplus();
        WebText text = new WebText(draft);
        draft.notes.forEach(note -> text.out
                .append("// ")
                .append(note.message().replaceAll("[\\p{Cntrl}\\s]+", " "))
                .append('\n'));
        String name = Typing.name(name(title).replaceFirst("^group_", "Web_"));
        text.out
                .append(draft.notes.isEmpty() ? "" : "\n")
                .append("/** ")
                .append(description.replaceAll("[\\p{Cntrl}\\s]+", " ").replace("*/", "* /"))
                .append(" */\n");
        text.out
                .append("web ")
                .append(name)
                .append(" {\n    time in [")
                .append(draft.time)
                .append("]\n");
        draft.items.forEach(text::item);
        text.out.append("}\n\nstudy budget: balance ").append(name).append('\n');
        return Formatter.format(new SourceText("", text.out.toString()));
    }

    private void item(WebDraft.Item item) {
        String name = requireNonNull(names.get(item));
        out.append("\n    ").append(item.kind.word()).append(' ').append(Typing.name(name));
        out.append(name.equals(item.title) ? "" : " " + Spelling.quoted(item.title.replaceAll("\\p{Cntrl}", " ")))
                .append(" {");
        int start = out.length();
        item.numbers.forEach((trait, value) -> out.append("\n        ")
                .append(trait.word())
                .append(" = ")
                .append(number(value, trait.dimension(), trait.allowed()))
                .append(range(value, item.grades.getOrDefault(trait, 0.0), false)));
        item.rates.forEach((trait, rate) -> out.append("\n        ")
                .append(trait.word())
                .append(" = ")
                .append(number(rate, Dimension.RATE, Allowed.ANY))
                .append(" * biomass"));
        for (Listing listing : Listing.of(item.kind).stream()
                .sorted(Comparator.comparing(each -> each == Listing.FATE))
                .toList()) {
            list(item, listing, listing == Listing.FATE ? fate(item) : item.list(listing));
        }
        out.append(out.length() == start ? "}\n" : "\n    }\n");
    }

    private Map<WebDraft.Item, Double> fate(WebDraft.Item item) {
        Map<WebDraft.Item, Double> fate = item.list(Listing.FATE);
        List<WebDraft.Item> pools = draft.all(Kind.DETRITUS);
        if (item.kind == Kind.DETRITUS) {
            return fate;
        }
        boolean moot = pools.isEmpty()
                || (item.kind == Kind.FLEET && item.list(Listing.DISCARDS).isEmpty() && fate.isEmpty());
        return moot || fate.equals(Map.of(pools.get(0), 1.0))
                ? Map.of()
                : fate.isEmpty() ? Map.of(draft.outside, 1.0) : fate;
    }

    private void list(WebDraft.Item item, Listing listing, Map<WebDraft.Item, Double> shares) {
        String lead = "\n        " + listing.word() + " ";
        for (Map.Entry<WebDraft.Item, Double> share : shares.entrySet()) {
            String name =
                    names.getOrDefault(share.getKey(), listing.isDriver() ? Listing.EATS.outside() : listing.outside());
            String next = Typing.name(name) + " " + number(share.getValue(), listing.dimension(), listing.allowed())
                    + range(
                            share.getValue(),
                            item.grades.getOrDefault(List.of(listing, share.getKey()), 0.0),
                            listing == Listing.EATS);
            boolean full = lead.equals(", ") && out.length() - out.lastIndexOf("\n") + next.length() > WIDTH;
            out.append(full ? ",\n            " : lead).append(next);
            lead = ", ";
        }
    }

    private static String range(double value, double grade, boolean share) {
        Interval range = Pedigree.range(value, grade, share);
        DoubleFunction<String> end = number -> share ? Words.number(100 * number, 10) + "%" : Words.number(number, 10);
        return grade > 0 && value > 0 && value <= range.high()
                ? " in " + end.apply(range.low()) + " .. " + end.apply(range.high())
                : "";
    }

    private String number(double value, Dimension dimension, Allowed allowed) {
        if (allowed == Allowed.SHARE || allowed == Allowed.POSITIVE_SHARE) {
            return Words.number(BigDecimal.valueOf(value).movePointRight(2).doubleValue(), 17) + "%";
        }
        return Words.number(value, 17)
                + switch (dimension) {
                    case PLAIN -> "";
                    case BIOMASS -> " [" + draft.biomass + "]";
                    case RATE -> " [1/" + draft.time + "]";
                    case FLUX -> " [" + draft.biomass + "/" + draft.time + "]";
                    case TIME -> " [month]";
                };
    }
}
