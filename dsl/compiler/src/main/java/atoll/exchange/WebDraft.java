package atoll.exchange;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.web.Allowed;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A web as an Ecopath program holds it, on its way to being text. */
final class WebDraft {
    /** A group, fleet or species. Its numbers are in t/km² and the draft's unit of time, and its ages in months. */
    static final class Item {
        final String title;
        final Kind kind;
        final Span span;
        final Map<Trait, Double> numbers = new EnumMap<>(Trait.class);

        /** Amounts that are given as a rate times the group's biomass. */
        final Map<Trait, Double> rates = new EnumMap<>(Trait.class);

        final Map<Listing, Map<Item, Double>> lists = new EnumMap<>(Listing.class);

        /** The {@link Pedigree} of a trait, or of a listing with its item. */
        final Map<Object, Double> grades = new HashMap<>();

        Item(String title, Kind kind, Span span) {
            this.title = title;
            this.kind = kind;
            this.span = span;
        }

        Map<Item, Double> list(Listing listing) {
            return lists.computeIfAbsent(listing, key -> new LinkedHashMap<>());
        }

        boolean has(Trait... traits) {
            return Stream.of(traits).allMatch(numbers::containsKey);
        }
    }

    /** Stands in a list for what is outside the web. */
    final Item outside = new Item("", Kind.DETRITUS, Span.NONE);

    final List<Item> items = new ArrayList<>();
    final List<Diagnostic> notes = new ArrayList<>();
    String time = "year";
    String biomass = "t/km^2";

    /** Adds a group or a fleet, by Ecopath's number for its type. */
    Item add(String title, double type, Span span) {
        if (!((type >= 0 && type <= 1) || type == 2 || type == 3)) {
            throw new Fault(
                    ExchangeCodes.BAD_SOURCE,
                    span,
                    "'" + title + "' has " + (Double.isNaN(type) ? "no type." : "the type " + Words.number(type) + "."),
                    "Give 0 for a consumer, 1 for a producer, a share between them for a mixotroph, 2 for detritus or 3 for a fleet.");
        }
        Item item = add(
                title,
                type < 1 ? Kind.CONSUMER : type == 1 ? Kind.PRODUCER : type == 2 ? Kind.DETRITUS : Kind.FLEET,
                span);
        if (type < 1) {
            set(item, Trait.AUTOTROPHY, type);
        }
        return item;
    }

    Item add(String title, Kind kind, Span span) {
        items.add(new Item(title, kind, span));
        return items.get(items.size() - 1);
    }

    List<Item> all(Kind kind) {
        return items.stream().filter(item -> item.kind == kind).toList();
    }

    void note(Span span, String message) {
        notes.add(ExchangeCodes.leftOut(span, message));
    }

    /** Gives a number, unless it is unknown or the default. Programs fill the cells that a kind lacks with zeros. */
    void set(Item item, Trait trait, double value) {
        if (Double.isNaN(value)
                || value == trait.usual()
                || (value == 0 && trait.allowed() == Allowed.POSITIVE && item.kind == Kind.DETRITUS)) {
            return;
        }
        if (Trait.statable(item.kind).contains(trait)) {
            item.numbers.put(trait, value);
        } else if (value != 0 && trait != Trait.UNASSIMILATED) {
            note(
                    item.span,
                    "'" + item.title + "' has " + trait.word() + " = " + Words.number(value)
                            + ", which is left out: it has no meaning for that kind of group.");
        }
    }

    void put(Item item, Listing listing, Item target, double value) {
        if (Double.isNaN(value) || (value == 0 && listing != Listing.AGES)) {
            return;
        }
        if (!Listing.of(item.kind).contains(listing) || (listing == Listing.FATE && item.equals(target))) {
            note(
                    item.span,
                    "'" + item.title + "' cannot have '" + listing.word() + " "
                            + (target.equals(outside) ? listing.outside() : target.title) + "', so that is left out.");
        } else {
            item.list(listing).merge(target, value, Double::sum);
        }
    }

    /**
     * Ecopath programs let a group give more numbers than its balance can take, and ignore some. Those are left out.
     */
    void dropSurplus() {
        for (Item item : items) {
            drop(item, Trait.EFFICIENCY, Trait.PB, Trait.QB);
            drop(item, Trait.EE, Trait.BIOMASS, Trait.PB);
            drop(item, Trait.EE, Trait.BIOMASS, Trait.QB, Trait.EFFICIENCY);
            if (item.kind == Kind.DETRITUS) {
                drop(item, Trait.PB, Trait.BIOMASS);
            }
        }
    }

    private void drop(Item item, Trait surplus, Trait... others) {
        if (item.has(surplus) && item.has(others)) {
            note(
                    item.span,
                    "'" + item.title + "' gives " + surplus.word() + " = "
                            + Words.number(requireNonNull(item.numbers.remove(surplus)))
                            + ", which is left out, because the balance finds it from "
                            + Words.list(Stream.of(others).map(Trait::word).toList(), "and") + ".");
        }
    }
}
