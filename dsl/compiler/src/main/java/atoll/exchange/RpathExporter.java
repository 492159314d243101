package atoll.exchange;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.measure.KnownUnits;
import atoll.model.Compartment;
import atoll.model.Definition;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Study;
import atoll.table.Csv;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** Writes a web as Rpath's CSV files, in t/km² and years. What the web leaves unknown stays unknown. */
final class RpathExporter implements Exporter {
    @Override
    public String name() {
        return "rpath";
    }

    @Override
    public String title() {
        return "Rpath's CSV files, for a web";
    }

    @Override
    public String extension() {
        return "";
    }

    @Override
    public Exported write(Study simulation) {
        Model model = simulation.model();
        Web web = Web.of(model)
                .orElseThrow(() -> new Fault(
                        ExchangeCodes.CANNOT_EXPORT,
                        model.heading().span(),
                        "'" + model.name() + "' is not a web, and Rpath holds only webs.",
                        "Choose a web with --model."));
        return new Writing(model, Balance.of(web, Scenario.of(model).parameters())).write();
    }

    @Override
    public List<Diagnostic> leftovers(Exported exported, Path target) {
        return Stream.of("pedigree.csv", "stanzas.csv", "stanza_groups.csv")
                .filter(name -> !exported.files().containsKey(name))
                .map(target::resolve)
                .filter(Files::exists)
                .map(file -> new Diagnostic(
                        ExchangeCodes.LEFT_OUT,
                        Span.NONE,
                        "'" + file + "' was already there, and is no part of this web.",
                        "Remove it, or importing the folder will read it with the new files."))
                .toList();
    }

    private static final class Writing {
        /** Rpath needs an end to the last stage. It is put where survival has fallen by e to this power. */
        private static final double LAST_DECLINE = 25;

        private final Model model;
        private final Balance balance;
        private final Web web;
        private final double mass;
        private final List<Integer> order;
        private final List<Diagnostic> notes = new ArrayList<>();

        Writing(Model model, Balance balance) {
            this.model = model;
            this.balance = balance;
            web = balance.web();
            Unit usual = KnownUnits.named("g")
                    .orElseThrow()
                    .over(KnownUnits.named("m").orElseThrow().power(BigFraction.TWO));
            mass = web.biomassUnit().convertsTo(usual) ? web.biomassUnit().factorTo(usual) : 1;
            if (!web.biomassUnit().isNone() && !web.biomassUnit().convertsTo(usual)) {
                note(web.span(), "Rpath's files hold no units. Biomass is written in " + web.biomassUnit() + ".");
            }
            order = IntStream.range(0, web.groups().size())
                    .boxed()
                    .sorted(Comparator.comparing(at -> !group(at).kind().isLiving()))
                    .toList();
        }

        private Part group(int place) {
            return web.groups().get(place);
        }

        private void note(Span span, String message) {
            notes.add(ExchangeCodes.leftOut(span, message));
        }

        /** The label, where importing it gives the name back. */
        private static String title(Part part) {
            return WebText.name(part.title()).equals(part.name()) ? part.title() : part.name();
        }

        private double scaled(double value, Dimension dimension) {
            return switch (dimension) {
                case PLAIN -> value;
                case BIOMASS -> value * mass;
                case RATE -> value * web.year();
                case FLUX -> value * mass * web.year();
                case TIME -> Math.rint(12 * value / web.year());
            };
        }

        Exported write() {
            List<Table> tables = new ArrayList<>(List.of(model(), diet()));
            if (!web.species().isEmpty()) {
                tables.addAll(stanzas());
            }
            Pedigree.write(web, Scenario.of(model), order, Writing::title, message -> note(web.span(), message))
                    .ifPresent(tables::add);
            losses();
            Map<String, String> files = new LinkedHashMap<>();
            for (Table table : tables) {
                StringBuilder text = new StringBuilder();
                try {
                    Csv.write(table, text);
                } catch (IOException impossible) {
                    throw new UncheckedIOException(impossible);
                }
                files.put(table.name() + ".csv", text.toString());
            }
            return new Exported(files, notes);
        }

        private Table model() {
            List<Integer> pools =
                    order.stream().filter(at -> !group(at).kind().isLiving()).toList();
            TableBuilder table = new TableBuilder("model").texts("Group").numbers("Type", Unit.NONE);
            RpathImporter.COLUMNS.forEach(column -> table.numbers(column.getKey(), Unit.NONE));
            pools.forEach(pool -> table.numbers(title(group(pool)), Unit.NONE));
            Stream.of("", ".disc")
                    .forEach(end -> web.fleets().forEach(fleet -> table.numbers(title(fleet) + end, Unit.NONE)));
            for (int at : order) {
                Budget budget = balance.budget(at);
                table.add(title(group(at))).add(group(at).kind().isLiving() ? budget.basalShare() : 2);
                RpathImporter.COLUMNS.forEach(column -> table.add(scaled(
                        cell(budget, column.getValue()), column.getValue().dimension())));
                pools.forEach(pool -> table.add(balance.fate(group(at)).getOrDefault(pool, 0.0)));
                Stream.of(Listing.LANDS, Listing.DISCARDS).forEach(list -> web.fleets()
                        .forEach(fleet -> table.add(scaled(share(fleet, list, at), Dimension.FLUX))));
            }
            for (Part fleet : web.fleets()) {
                table.add(title(fleet)).add(3);
                RpathImporter.COLUMNS.forEach(column -> table.add(Double.NaN));
                pools.forEach(pool -> table.add(balance.fate(fleet).getOrDefault(pool, 0.0)));
                web.fleets().forEach(each -> table.add(Double.NaN, Double.NaN));
            }
            return table.build();
        }

        private double share(Part part, Listing listing, int group) {
            return part.list(listing).stream()
                    .filter(share -> share.group() == group)
                    .mapToDouble(balance::number)
                    .sum();
        }

        private double cell(Budget budget, Trait trait) {
            Part group = budget.group();
            if (trait.use() != Trait.Use.SOLVABLE) {
                return trait == Trait.INFLOW && group.kind().isLiving()
                        ? Double.NaN
                        : balance.number(group, trait) + (trait == Trait.ACCUMULATION ? budget.emigration() : 0);
            }
            // In Rpath, the stage that gives the biomass also gives QB.
            if (trait == Trait.QB
                    && web.species().stream()
                            .flatMap(species -> species.list(Listing.AGES).stream())
                            .anyMatch(age -> balance.budget(age.group()).equals(budget))) {
                return leads(group) ? budget.get(trait) : Double.NaN;
            }
            boolean known = group.states(trait)
                    || (trait == Trait.BIOMASS && group.states(Trait.HABITAT_BIOMASS))
                    || (trait == Trait.EE && group.states(Trait.OTHER_MORTALITY));
            return known ? budget.get(trait) : Double.NaN;
        }

        private Table diet() {
            List<Part> eaters = web.groups().stream()
                    .filter(group -> group.kind().isLiving())
                    .toList();
            TableBuilder table = new TableBuilder("diet").texts("Group");
            eaters.forEach(eater -> table.numbers(title(eater), Unit.NONE));
            for (int food :
                    Stream.concat(order.stream(), Stream.of(Part.Share.OUTSIDE)).toList()) {
                table.add(food == Part.Share.OUTSIDE ? "Import" : title(group(food)));
                eaters.forEach(eater -> table.add(share(eater, Listing.EATS, food)));
            }
            return table.build();
        }

        private List<Table> stanzas() {
            TableBuilder all = new TableBuilder("stanza_groups")
                    .numbers("StGroupNum", Unit.NONE)
                    .texts("StanzaGroup")
                    .numbers("nstanzas", Unit.NONE);
            RpathImporter.SPECIES_COLUMNS.forEach(column -> all.numbers(column.getKey(), Unit.NONE));
            all.numbers("RecPower", Unit.NONE);
            TableBuilder stages = new TableBuilder("stanzas");
            Stream.of("StGroupNum", "StanzaNum", "GroupNum").forEach(name -> stages.numbers(name, Unit.NONE));
            stages.texts("Group")
                    .numbers("First", Unit.NONE)
                    .numbers("Last", Unit.NONE)
                    .numbers("Z", Unit.NONE)
                    .texts("Leading");
            for (int number = 1; number <= web.species().size(); number++) {
                Part species = web.species().get(number - 1);
                List<Part.Share> ages = species.list(Listing.AGES);
                all.add(number).add(title(species)).add(ages.size());
                RpathImporter.SPECIES_COLUMNS.forEach(column -> all.add(scaled(
                        balance.number(species, column.getValue()),
                        column.getValue().dimension())));
                all.add(1);
                for (int at = 0; at < ages.size(); at++) {
                    Budget stage = balance.budget(ages.get(at).group());
                    double first = balance.number(ages.get(at));
                    double end = species.states(Trait.LAST_AGE)
                            ? balance.number(species, Trait.LAST_AGE)
                            : first + LAST_DECLINE / (stage.get(Trait.PB) + balance.number(species, Trait.INCREASE));
                    stages.add(number, at + 1, order.indexOf(ages.get(at).group()) + 1)
                            .add(title(stage.group()));
                    stages.add(
                            scaled(first, Dimension.TIME),
                            at + 1 < ages.size()
                                    ? scaled(balance.number(ages.get(at + 1)), Dimension.TIME) - 1
                                    : scaled(end, Dimension.TIME));
                    stages.add(scaled(stage.get(Trait.PB), Dimension.RATE))
                            .add(leads(stage.group()) ? "TRUE" : "FALSE");
                }
            }
            return List.of(all.build(), stages.build());
        }

        private static boolean leads(Part stage) {
            return stage.states(Trait.BIOMASS) || stage.states(Trait.HABITAT_BIOMASS);
        }

        private void lost(String what, Predicate<Part> has) {
            List<Part> parts = web.parts().stream().filter(has).toList();
            if (!parts.isEmpty()) {
                note(
                        parts.get(0).symbol().span(),
                        what + ", for "
                                + Words.quoted(parts.stream().map(Part::name).toList(), "and") + ".");
            }
        }

        private void losses() {
            Scenario scenario = Scenario.of(model);
            lost("The label is left out", part -> !title(part).equals(part.title()));
            lost("The habitat share is left out", part -> part.states(Trait.HABITAT));
            lost("Other mortality is written as the EE that it gives", part -> part.states(Trait.OTHER_MORTALITY));
            lost(
                    "Net emigration is added to BioAcc, which keeps the balance but not the dynamics",
                    part -> part.states(Trait.EMIGRATION) || part.states(Trait.IMMIGRATION));
            lost(
                    "Some versions of Rpath multiply a mixotroph's diet by 1 − Type, which is not undone here",
                    part -> balance.number(part, Trait.AUTOTROPHY) > 0);
            lost(
                    "Effort, productivity, vulnerability and handling are left out",
                    part -> part.lists().keySet().stream().anyMatch(Listing::isDriver)
                            || part.values().entrySet().stream()
                                    .anyMatch(each -> each.getKey().use() == Trait.Use.DRIVER
                                            && (each.getValue().ref().kind() != Ref.Kind.PARAMETER
                                                    || scenario.value(each.getValue()
                                                                    .ref())
                                                            != each.getKey().usual())));
            if (web.inputs().stream()
                    .anyMatch(input -> input.stated() && !(model.declared(input.ref()) instanceof Expr.Constant))) {
                note(web.span(), "Inputs that are formulas are written as their values.");
            }
            List<String> others = Stream.of(
                            model.compartments().stream()
                                    .map(Compartment::symbol)
                                    .filter(symbol -> web.groups().stream()
                                            .noneMatch(group -> group.name().equals(symbol.name()))),
                            model.definitions().stream()
                                    .filter(each -> each.role() != Definition.Role.LET
                                            && !each.symbol().formula().isEmpty())
                                    .map(Definition::symbol),
                            model.events().stream().map(Event::symbol))
                    .flatMap(symbols -> symbols)
                    .map(Symbol::family)
                    .distinct()
                    .toList();
            if (!others.isEmpty()) {
                note(web.span(), "Rpath has no place for " + Words.quoted(others, "or") + ".");
            }
        }
    }
}
