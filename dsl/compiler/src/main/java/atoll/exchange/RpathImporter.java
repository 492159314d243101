package atoll.exchange;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.source.SourceText;
import atoll.table.Sheet;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads Rpath's CSV files. Each is known by its columns, and groups are matched by name. */
final class RpathImporter implements Importer {
    /** The model file's named columns, in order. */
    static final List<Map.Entry<String, Trait>> COLUMNS = List.of(
            Map.entry("Biomass", Trait.BIOMASS),
            Map.entry("PB", Trait.PB),
            Map.entry("QB", Trait.QB),
            Map.entry("EE", Trait.EE),
            Map.entry("ProdCons", Trait.EFFICIENCY),
            Map.entry("BioAcc", Trait.ACCUMULATION),
            Map.entry("Unassim", Trait.UNASSIMILATED),
            Map.entry("DetInput", Trait.INFLOW));

    static final List<Map.Entry<String, Trait>> SPECIES_COLUMNS = List.of(
            Map.entry("VBGF_Ksp", Trait.K),
            Map.entry("VBGF_d", Trait.D),
            Map.entry("Wmat", Trait.MATURITY),
            Map.entry("BAB", Trait.INCREASE));

    @Override
    public String title() {
        return "Rpath's CSV files (a model with the columns Group, Type, … DetInput, a diet, and any stanzas and pedigree)";
    }

    @Override
    public List<Imported> read(List<SourceText> sources) {
        Map<Sheet, SourceText> sheets = new LinkedHashMap<>();
        for (SourceText source : sources) {
            boolean named = source.name().toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv");
            try {
                sheets.put(Sheet.of(source.name(), source.text()), source);
            } catch (Fault noTable) {
                if (named) {
                    throw noTable;
                }
            }
        }
        Reading reading = new Reading(sheets);
        return reading
                .one(
                        "model",
                        sheet -> has(sheet, "Group", "Type")
                                && COLUMNS.stream().skip(4).anyMatch(column -> has(sheet, column.getKey())))
                .map(reading::read)
                .stream()
                .toList();
    }

    private static boolean has(Sheet sheet, String... columns) {
        return Stream.of(columns).allMatch(name -> sheet.column(name) >= 0);
    }

    private static Fault fault(Span span, String message, String advice) {
        return new Fault(ExchangeCodes.BAD_SOURCE, span, message, advice);
    }

    private static int required(Sheet sheet, String name) {
        if (sheet.column(name) < 0) {
            throw fault(sheet.span(-1, 0), "This table has no column '" + name + "'.", "Add it, as Rpath writes it.");
        }
        return sheet.column(name);
    }

    private static final class Reading {
        private final Map<Sheet, SourceText> sheets;
        private final List<SourceText> used = new ArrayList<>();
        private final WebDraft draft = new WebDraft();
        private final Map<String, WebDraft.Item> groups = new LinkedHashMap<>();

        Reading(Map<Sheet, SourceText> sheets) {
            this.sheets = sheets;
        }

        Optional<Sheet> one(String what, Predicate<Sheet> test) {
            List<Sheet> found = sheets.keySet().stream().filter(test).toList();
            if (found.size() > 1) {
                throw fault(
                        Span.whole(found.get(1).file()),
                        "Both this and '" + found.get(0).file() + "' are Rpath " + what + " files.",
                        "Import one web at a time.");
            }
            found.forEach(sheet -> used.add(sheets.remove(sheet)));
            return found.stream().findFirst();
        }

        Imported read(Sheet model) {
            model(model);
            diet(one("diet", this::isDiet)
                    .orElseThrow(() -> fault(
                            Span.whole(model.file()),
                            "This is an Rpath model, but its diet file is missing.",
                            "Name that file too. It has a column for each predator and a row for each prey.")));
            Optional<Sheet> species = one("stanza group", sheet -> has(sheet, "StanzaGroup", "VBGF_Ksp"));
            Optional<Sheet> stages = one("stanza", sheet -> has(sheet, "Group", "First", "Leading"));
            if (species.isPresent() != stages.isPresent()) {
                throw fault(
                        Span.whole(species.or(() -> stages).orElseThrow().file()),
                        "Stanzas take two files, but only this one is given.",
                        "Name both: the one with StanzaGroup and VBGF_Ksp, and the one with First, Last and Leading.");
            }
            if (stages.filter(sheet -> sheet.rows() == 0).isPresent()
                    && species.orElseThrow().rows() > 0) {
                throw fault(
                        Span.whole(stages.get().file()),
                        "This file lists no stanzas.",
                        "Give a row for each stage, or leave out both stanza files.");
            }
            species.ifPresent(sheet -> stanzas(sheet, stages.orElseThrow()));
            one("pedigree", sheet -> has(sheet, "Group", "PB", "Diet"))
                    .ifPresent(sheet -> Pedigree.read(sheet, draft, this::group));
            Path path = Path.of(model.file()).toAbsolutePath().normalize();
            String file = String.valueOf(path.getFileName());
            String stem = file.replaceFirst("\\.[^.]*$", "").replaceFirst("(?i)[-_ .]*(model|base)$", "");
            stem = stem.isEmpty() && path.getNameCount() > 1
                    ? path.getName(path.getNameCount() - 2).toString()
                    : stem;
            String text = WebText.write(
                    draft, stem, "Imported from Rpath (" + file + "), whose units are taken to be t/km² and years.");
            return new Imported(stem, text, used, draft.notes);
        }

        private void model(Sheet sheet) {
            int name = sheet.column("Group");
            Set<String> fleets = new HashSet<>();
            for (int row = 0; row < sheet.rows(); row++) {
                String title = sheet.text(row, name).replaceAll("\\s+", " ");
                WebDraft.Item item = draft.add(title, sheet.number(row, sheet.column("Type")), sheet.span(row, name));
                if (title.isEmpty()
                        || (item.kind == Kind.FLEET
                                ? !fleets.add(Sheet.fold(title))
                                : groups.put(Sheet.fold(title), item) != null)) {
                    throw fault(
                            item.span,
                            title.isEmpty() ? "This row has no name." : "'" + title + "' is listed twice.",
                            "Give each row a name of its own.");
                }
                for (Map.Entry<String, Trait> column : COLUMNS) {
                    draft.set(item, column.getValue(), sheet.number(row, required(sheet, column.getKey())));
                }
                if (item.has(Trait.AUTOTROPHY)) {
                    draft.note(
                            item.span,
                            "'" + title
                                    + "' is a mixotroph, and its diet is kept as it is. Some versions of Rpath multiply it by 1 − Type.");
                }
            }
            positional(sheet);
        }

        /**
         * After the named columns come a fate for each detritus group, each fleet's landings, and each fleet's
         * discards.
         */
        private void positional(Sheet sheet) {
            List<WebDraft.Item> pools = draft.all(Kind.DETRITUS);
            List<WebDraft.Item> fleets = draft.all(Kind.FLEET);
            int first = 1
                    + COLUMNS.stream()
                            .mapToInt(column -> sheet.column(column.getKey()))
                            .max()
                            .orElseThrow();
            int needed = pools.size() + 2 * fleets.size();
            List<Integer> columns = numeric(
                    sheet,
                    IntStream.range(first, sheet.header().size())
                            .filter(at -> at != sheet.column("Group") && at != sheet.column("Type")));
            if (columns.size() != needed) {
                throw fault(
                        sheet.span(-1, first - 1),
                        "There are " + Words.count(columns.size(), "column") + " after this one, but "
                                + Words.count(pools.size(), "detritus group") + " and "
                                + Words.count(fleets.size(), "fleet") + " need " + needed + ".",
                        "Give a fate for each detritus group, then each fleet's landings, then each fleet's discards.");
            }
            List<WebDraft.Item> owners =
                    Stream.of(pools, fleets, fleets).flatMap(List::stream).toList();
            for (int at = 0; at < needed; at++) {
                String title = sheet.header().get(columns.get(at));
                Predicate<WebDraft.Item> named = owner ->
                        Sheet.fold(owner.title).equals(Sheet.fold(title).replaceFirst("\\.disc$", ""));
                if (!named.test(owners.get(at)) && owners.stream().anyMatch(named)) {
                    draft.note(
                            sheet.span(-1, columns.get(at)),
                            "The name of the column '" + title
                                    + "' is ignored: as in Rpath, its place makes it that of '" + owners.get(at).title
                                    + "'.");
                }
            }
            for (int row = 0; row < sheet.rows(); row++) {
                WebDraft.Item item = draft.items.get(row);
                for (int at = 0; at < pools.size(); at++) {
                    draft.put(item, Listing.FATE, pools.get(at), sheet.number(row, columns.get(at)));
                }
                for (int at = 0; at < 2 * fleets.size(); at++) {
                    draft.put(
                            fleets.get(at % fleets.size()),
                            at < fleets.size() ? Listing.LANDS : Listing.DISCARDS,
                            item,
                            sheet.number(row, columns.get(pools.size() + at)));
                }
            }
        }

        /** Those of some columns that are not remarks. */
        private List<Integer> numeric(Sheet sheet, IntStream columns) {
            List<Integer> kept = new ArrayList<>();
            columns.forEach(column -> {
                String title = sheet.header().get(column);
                if (!sheet.isRemarks(column) || find(title).isPresent()) {
                    kept.add(column);
                } else if (!title.isEmpty()) {
                    draft.note(
                            sheet.span(-1, column),
                            "The column '" + title + "' is left out, because it holds no numbers.");
                }
            });
            return kept;
        }

        private boolean isDiet(Sheet sheet) {
            int name = Math.max(0, sheet.column("Group"));
            long columns = sheet.header().stream()
                    .filter(title -> find(title).isPresent())
                    .count();
            long rows = IntStream.range(0, sheet.rows())
                    .filter(row -> groups.containsKey(Sheet.fold(sheet.text(row, name))))
                    .count();
            return rows > 0 && 3 * columns >= sheet.header().size() - 1 && columns > 0;
        }

        /**
         * R puts a dot for each space or sign in a column's name, so failing all else, letters and digits alone must
         * match.
         */
        private Optional<WebDraft.Item> find(String title) {
            return Optional.ofNullable(groups.get(Sheet.fold(title))).or(() -> {
                if (!title.contains(".")) {
                    return Optional.empty();
                }
                List<WebDraft.Item> alike = groups.values().stream()
                        .filter(group -> letters(group.title).equals(letters(title)))
                        .toList();
                return alike.stream().filter(only -> alike.size() == 1).findFirst();
            });
        }

        private static String letters(String title) {
            return Sheet.fold(title).replaceAll("[^\\p{L}\\d]", "");
        }

        private WebDraft.Item group(String title, Supplier<Span> span) {
            WebDraft.Item group = find(title).orElse(null);
            if (group == null) {
                throw fault(
                        span.get(),
                        "The model has no group named '" + title + "'.",
                        Misspelling.nearest(
                                        title,
                                        groups.values().stream()
                                                .map(item -> item.title)
                                                .toList())
                                .map(near -> "Did you mean '" + near + "'?")
                                .orElse("Use the names of the model file."));
            }
            return group;
        }

        private void diet(Sheet sheet) {
            int name = Math.max(0, sheet.column("Group"));
            List<WebDraft.Item> foods = new ArrayList<>();
            for (int row = 0; row < sheet.rows(); row++) {
                int at = row;
                String title = sheet.text(row, name);
                WebDraft.Item food = Sheet.fold(title).matches("imports?") && !groups.containsKey(Sheet.fold(title))
                        ? draft.outside
                        : group(title, () -> sheet.span(at, name));
                if (foods.contains(food)) {
                    throw fault(sheet.span(row, name), "'" + title + "' has two rows.", "Keep one.");
                }
                foods.add(food);
            }
            List<Integer> order = IntStream.range(0, foods.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(row -> foods.get(row).equals(draft.outside)
                            ? Integer.MAX_VALUE
                            : draft.items.indexOf(foods.get(row))))
                    .toList();
            Set<WebDraft.Item> eaters = new HashSet<>();
            // Before the names there may be the row numbers that R writes.
            for (int column : numeric(
                    sheet,
                    IntStream.range(0, sheet.header().size())
                            .filter(at -> at > name
                                    || (at < name && !sheet.header().get(at).matches("X?"))))) {
                String title = sheet.header().get(column);
                double[] shares = sheet.numbers(column);

                WebDraft.Item eater = group(title, () -> sheet.span(-1, column));
                if (!eaters.add(eater)) {
                    throw fault(sheet.span(-1, column), "'" + title + "' has two columns.", "Keep one.");
                }
                for (int row : order) {
                    if (shares[row] < 0) {
                        throw fault(
                                sheet.span(row, column),
                                "A share of the diet of '" + title + "' cannot be negative.",
                                "Give a share from 0 to 1.");
                    }
                    draft.put(eater, Listing.EATS, foods.get(row), shares[row]);
                }
            }
        }

        private void stanzas(Sheet species, Sheet stages) {
            Set<Integer> taken = new HashSet<>();
            for (int row = 0; row < species.rows(); row++) {
                int name = species.column("StanzaGroup");
                WebDraft.Item item = draft.add(species.text(row, name), Kind.STAGES, species.span(row, name));
                for (Map.Entry<String, Trait> column : SPECIES_COLUMNS) {
                    draft.set(item, column.getValue(), species.number(row, species.column(column.getKey())));
                }
                if (Math.abs(species.number(row, species.column("RecPower")) - 1) > 0) {
                    draft.note(
                            item.span,
                            "The RecPower of '" + item.title + "' is left out: recruits are in proportion to eggs.");
                }
                double number = species.number(row, required(species, "StGroupNum"));
                IntStream.range(0, stages.rows())
                        .filter(at -> stages.number(at, required(stages, "StGroupNum")) == number)
                        .boxed()
                        .sorted(Comparator.comparingDouble(at -> stages.number(at, stages.column("First"))))
                        .forEach(at -> {
                            taken.add(at);
                            stage(item, stages, at);
                        });
            }
            IntStream.range(0, stages.rows())
                    .filter(row -> !taken.contains(row))
                    .findFirst()
                    .ifPresent(row -> {
                        throw fault(
                                stages.span(row, stages.column("StGroupNum")),
                                "No stanza group has this number.",
                                "Use a StGroupNum of '" + species.file() + "'.");
                    });
        }

        private void stage(WebDraft.Item species, Sheet sheet, int row) {
            WebDraft.Item stage =
                    group(sheet.text(row, sheet.column("Group")), () -> sheet.span(row, sheet.column("Group")));
            draft.put(species, Listing.AGES, stage, sheet.number(row, sheet.column("First")));
            species.numbers.remove(Trait.LAST_AGE);
            draft.set(species, Trait.LAST_AGE, sheet.number(row, sheet.column("Last")));
            double mortality = sheet.number(row, sheet.column("Z"));
            if (Math.abs(stage.numbers.getOrDefault(Trait.PB, mortality) - mortality) > 0) {
                draft.note(
                        stage.span, "The PB of '" + stage.title + "' is left out, because its stanza gives another Z.");
            }
            draft.set(stage, Trait.PB, mortality);
            String leading = Sheet.fold(sheet.text(row, sheet.column("Leading")));
            boolean leads = leading.matches("t|true|1|yes|wahr|vrai|verdadero|vero|waar|sant|verdadeiro");
            for (Trait trait :
                    leads ? List.of(Trait.EE) : List.of(Trait.BIOMASS, Trait.QB, Trait.EE, Trait.EFFICIENCY)) {
                if (stage.numbers.remove(trait) != null) {
                    draft.note(
                            stage.span,
                            "The " + trait.word() + " of '" + stage.title
                                    + "' is left out, because it follows from the leading stage.");
                }
            }
            Double efficiency = stage.numbers.remove(Trait.EFFICIENCY);
            if (efficiency != null && stage.has(Trait.PB)) {
                stage.numbers.putIfAbsent(Trait.QB, requireNonNull(stage.numbers.get(Trait.PB)) / efficiency);
            }
        }
    }
}
