package atoll.exchange;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.exchange.EweTables.Row;
import atoll.exchange.WebDraft.Item;
import atoll.source.SourceText;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the {@code .eiixml} files of Ecopath with Ecosim. */
final class EweImporter implements Importer {
    private static final Map<String, Trait> COLUMNS = new TreeMap<>(Map.of(
            "Biomass",
            Trait.BIOMASS,
            "ProdBiom",
            Trait.PB,
            "ConsBiom",
            Trait.QB,
            "EcoEfficiency",
            Trait.EE,
            "ProdCons",
            Trait.EFFICIENCY,
            "Area",
            Trait.HABITAT,
            "BiomAcc",
            Trait.ACCUMULATION,
            "Emigration",
            Trait.EMIGRATION,
            "Immigration",
            Trait.IMMIGRATION,
            "DtImports",
            Trait.INFLOW));

    /** Ecopath's numbers for its units. */
    private static final int WET_WEIGHT = 5;

    private static final int DAY = 2;

    @Override
    public String title() {
        return "the .eiixml files of Ecopath with Ecosim";
    }

    @Override
    public List<Imported> read(List<SourceText> sources) {
        return sources.stream()
                .filter(source -> source.text().stripLeading().startsWith("<")
                        && source.text().contains("<EwEModel"))
                .map(source -> new Reading(source).read())
                .toList();
    }

    private static final class Reading {
        private final SourceText source;
        private final Span whole;
        private final EweTables tables;
        private final WebDraft draft = new WebDraft();
        private final Map<String, Item> groups = new HashMap<>();
        private final Map<String, Item> fleets = new HashMap<>();
        private final Map<Item, Row> rows = new LinkedHashMap<>();

        Reading(SourceText source) {
            this.source = source;
            whole = Span.whole(source.name());
            tables = new EweTables(source);
        }

        Imported read() {
            tables.ordered("EcopathGroup").forEach(this::group);
            if (groups.isEmpty()) {
                throw new Fault(
                        ExchangeCodes.BAD_SOURCE,
                        whole,
                        "This file has no groups.",
                        "Export the whole model from Ecopath again.");
            }
            diets();
            fleets();
            tables.rows("Stanza").forEach(this::species);
            rows.forEach((item, row) -> {
                rate(item, row, "BiomAccRate", Trait.ACCUMULATION);
                rate(item, row, "EmigRate", Trait.EMIGRATION);
            });
            ecosim();
            String stem = String.valueOf(Path.of(source.name()).getFileName()).replaceFirst("\\.[^.]*$", "");
            Optional<Row> model = tables.rows("EcopathModel").stream().findFirst();
            model.ifPresent(this::units);
            tables.rows("UpdateLog");
            if (!tables.unread().isEmpty()) {
                draft.note(whole, "These tables are left out: " + String.join(", ", tables.unread()) + ".");
            }
            String description = model.map(row -> Stream.of(row.text("Description"), row.text("Author"))
                            .filter(text -> !text.isEmpty())
                            .map(text -> text.replaceFirst("\\.?$", ". "))
                            .collect(joining()))
                    .orElse("");
            String text = WebText.write(
                    draft,
                    model.map(row -> row.text("Name"))
                            .filter(name -> !name.isEmpty())
                            .orElse(stem),
                    description + "Imported from Ecopath with Ecosim.");
            return new Imported(stem, text, List.of(source), draft.notes);
        }

        private void units(Row model) {
            draft.time = model.number("UnitTime") == DAY ? "day" : "year";
            if (Math.abs(model.number("UnitCurrency") - WET_WEIGHT) > 0
                    || !model.text("UnitTimeCustom").isEmpty()) {
                draft.note(
                        model.span(),
                        "The model's own units are left out: its numbers are unchanged, but labelled as t/km² and per "
                                + draft.time + ".");
            }
        }

        private static Item find(Map<String, Item> items, Row row, String column) {
            Item item = items.get(row.text(column));
            if (item == null) {
                throw new Fault(
                        ExchangeCodes.BAD_SOURCE,
                        row.span(),
                        "No group or fleet has the " + column + " '" + row.text(column) + "'.",
                        "Export the whole model from Ecopath again.");
            }
            return item;
        }

        private void group(Row row) {
            Item item = draft.add(row.text("GroupName"), row.number("Type"), row.span());
            groups.put(row.text("GroupID"), item);
            rows.put(item, row);
            COLUMNS.forEach((column, trait) -> {
                double value = row.number(column);
                // Older files mark an unknown by any negative number.
                draft.set(item, trait, value < 0 && trait.use() == Trait.Use.SOLVABLE ? Double.NaN : value);
            });
            draft.set(item, Trait.UNASSIMILATED, row.number("Unassim"));
            if (row.number("OtherMort") > 0) {
                draft.note(
                        item.span,
                        "The other mortality of '" + item.title + "', " + row.text("OtherMort")
                                + ", is left out. Give its 'ee' or 'other_mortality' if the balance needs one.");
            }
        }

        private void rate(Item item, Row row, String column, Trait amount) {
            double rate = row.number(column);
            if (Math.abs(rate) > 0 && !item.has(amount)) {
                if (item.has(Trait.BIOMASS) && Trait.statable(item.kind).contains(amount)) {
                    item.rates.put(amount, rate);
                } else {
                    draft.note(
                            item.span,
                            "The " + amount.word() + " rate of '" + item.title + "', " + Words.number(rate)
                                    + ", is left out, because its biomass is not given. Give '" + amount.word()
                                    + "' as an amount.");
                }
            }
        }

        private void diets() {
            Map<Item, Integer> places = new HashMap<>();
            draft.items.forEach(item -> places.put(item, places.size()));
            for (Row row : tables.rows("EcopathDietComp").stream()
                    .sorted(Comparator.comparing(row -> places.getOrDefault(find(groups, row, "PreyID"), 0)))
                    .toList()) {
                Item eater = find(groups, row, "PredID");
                Item food = find(groups, row, "PreyID");
                // The diet of detritus is Ecopath's record of where it came from.
                if (eater.kind != Kind.DETRITUS) {
                    draft.put(eater, Listing.EATS, food, row.number("Diet"));
                }
                if (food.kind == Kind.DETRITUS) {
                    draft.put(eater, Listing.FATE, food, row.number("DetritusFate"));
                }
            }
            draft.all(Kind.CONSUMER)
                    .forEach(item -> draft.put(
                            item,
                            Listing.EATS,
                            draft.outside,
                            requireNonNull(rows.get(item)).number("ImpVar")));
        }

        private void fleets() {
            tables.ordered("EcopathFleet")
                    .forEach(row ->
                            fleets.put(row.text("FleetID"), draft.add(row.text("FleetName"), Kind.FLEET, row.span())));
            for (Row row : tables.rows("EcopathCatch")) {
                Item fleet = find(fleets, row, "FleetID");
                Item group = find(groups, row, "GroupID");
                double dying = row.number("DiscardMortality") < 1 ? row.number("DiscardMortality") : 1;
                draft.put(fleet, Listing.LANDS, group, row.number("Landing"));
                draft.put(fleet, Listing.DISCARDS, group, row.number("Discards") * dying);
                if (dying < 1 && row.number("Discards") > 0) {
                    draft.note(
                            row.span(),
                            "The discards of '" + group.title + "' by '" + fleet.title
                                    + "' that survive are left out.");
                }
            }
            tables.rows("EcopathDiscardFate")
                    .forEach(row -> draft.put(
                            find(fleets, row, "FleetID"),
                            Listing.FATE,
                            find(groups, row, "GroupID"),
                            row.number("DiscardFate")));
            if (!fleets.isEmpty()) {
                draft.note(whole, "Prices and the fleets' costs are left out.");
            }
        }

        /**
         * A stage's mortality and growth stand in its group's row, and what is stored for a stage that does not lead is
         * stale.
         */
        private void species(Row stanza) {
            List<Row> stages = tables.ordered("StanzaLifeStage").stream()
                    .filter(row -> row.text("StanzaID").equals(stanza.text("StanzaID")))
                    .toList();
            if (stages.size() < 2) {
                draft.note(
                        stanza.span(),
                        "The stanza group '" + stanza.text("StanzaName")
                                + "' is left out, because it has fewer than two stages.");
                return;
            }
            Item species = draft.add(stanza.text("StanzaName"), Kind.STAGES, stanza.span());
            draft.set(species, Trait.MATURITY, stanza.number("WmatWinf"));
            draft.set(species, Trait.INCREASE, stanza.number("BABsplit"));
            double leadsBiomass =
                    stanza.number("LeadingLifeStage") >= 1 ? stanza.number("LeadingLifeStage") : stages.size();
            double leadsFood = stanza.number("LeadingCB") >= 1 ? stanza.number("LeadingCB") : leadsBiomass;
            for (int at = 1; at <= stages.size(); at++) {
                Item stage = find(groups, stages.get(at - 1), "GroupID");
                draft.put(species, Listing.AGES, stage, stages.get(at - 1).number("AgeStart"));
                stage.numbers.keySet().removeAll(List.of(Trait.EE, Trait.EFFICIENCY));
                if (at == leadsBiomass) {
                    draft.set(species, Trait.K, requireNonNull(rows.get(stage)).number("vbK"));
                } else {
                    stage.numbers.remove(Trait.BIOMASS);
                }
                if (at != leadsFood) {
                    stage.numbers.remove(Trait.QB);
                }
            }
        }

        /** The first scenario's vulnerabilities and handling. Its rows number the groups in a way of their own. */
        private void ecosim() {
            List<Row> scenarios = tables.rows("EcosimScenario");
            List<Row> links = tables.rows("EcosimScenarioForcingMatrix");
            String scenario = Stream.concat(scenarios.stream(), links.stream())
                    .map(row -> row.text("ScenarioID"))
                    .findFirst()
                    .orElse("");
            Map<String, Item> simulated = new HashMap<>();
            for (Row row : tables.rows("EcosimScenarioGroup")) {
                Item group = groups.get(row.text("EcopathGroupID"));
                if (group != null && row.text("ScenarioID").equals(scenario)) {
                    simulated.put(row.text("GroupID"), group);
                    draft.set(
                            group,
                            Trait.HANDLING,
                            group.kind == Kind.CONSUMER && row.number("CmCo") >= 1 ? row.number("CmCo") : Double.NaN);
                }
            }
            Map<String, Item> known = simulated.isEmpty() ? groups : simulated;
            int stray = 0;
            for (Row row : links) {
                Item eater = known.get(row.text("PredID"));
                Item food = known.get(row.text("PreyID"));
                double value = row.number("vulnerability");
                if (row.text("ScenarioID").equals(scenario) && Math.abs(value - Trait.VULNERABILITY.usual()) > 0) {
                    if (eater != null
                            && food != null
                            && value >= 1
                            && eater.list(Listing.EATS).containsKey(food)) {
                        draft.put(eater, Listing.VULNERABILITY, food, value);
                    } else {
                        stray++;
                    }
                }
            }
            for (Item eater : draft.all(Kind.CONSUMER)) {
                Map<Item, Double> own = eater.list(Listing.VULNERABILITY);
                if (own.size() == eater.list(Listing.EATS).size() && new HashSet<>(own.values()).size() == 1) {
                    draft.set(
                            eater, Trait.VULNERABILITY, own.values().iterator().next());
                    own.clear();
                }
            }
            if (stray > 0) {
                draft.note(
                        whole,
                        "Vulnerabilities that are below 1, or of no link in the diets, are left out: there are " + stray
                                + ".");
            }
            if (!scenarios.isEmpty()) {
                draft.note(
                        whole,
                        "Of Ecosim's settings, only the vulnerabilities and handling of the scenario '"
                                + scenarios.get(0).text("ScenarioName")
                                + "' are carried over. Feeding-time adjustment, switching, forcing and any other scenario are left out.");
            }
        }
    }
}
