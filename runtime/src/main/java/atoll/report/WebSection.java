package atoll.report;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a report says of a web: its groups and fleets, in place of the thousands of terms that they stand for. */
final class WebSection {
    private static final List<Trait> SHOWN = List.of(Trait.BIOMASS, Trait.PB, Trait.QB, Trait.EE, Trait.TROPHIC_LEVEL);

    private WebSection() {}

    static void write(Html html, Balance balance) {
        Web web = balance.web();
        html.element("h3", "Groups").element("p class=\"quiet\"", "The balance solved for the numbers in italics.");
        html.raw("<div class=\"scroll\"><table>\n<thead><tr>").element("th", "group");
        SHOWN.forEach(
                trait -> html.heading("th class=\"n\"", trait.word().replace('_', ' '), web.unit(trait.dimension())));
        html.element("th", "eats").raw("</tr></thead>\n");
        for (Budget budget : balance.budgets()) {
            Part group = budget.group();
            html.raw("<tr>").element("td", group.title());
            for (Trait trait : SHOWN) {
                html.raw("<td class=\"n\">")
                        .element(
                                group.states(trait) ? "span" : "i",
                                group.values().containsKey(trait) ? Words.number(budget.get(trait), 5) : "")
                        .raw("</td>");
            }
            html.element("td class=\"quiet diet\"", list(balance, group, Listing.EATS))
                    .raw("</tr>\n");
        }
        html.raw("</table></div>\n");
        if (!web.fleets().isEmpty()) {
            html.element("h3", "Fleets")
                    .raw("<div class=\"scroll\"><table>\n<thead><tr>")
                    .element("th", "fleet");
            Stream.of("lands", "discards").forEach(word -> html.heading("th", word, web.unit(Dimension.FLUX)));
            html.raw("</tr></thead>\n");
            web.fleets().forEach(fleet -> html.raw("<tr>")
                    .element("td", fleet.title())
                    .element("td", list(balance, fleet, Listing.LANDS))
                    .element("td", list(balance, fleet, Listing.DISCARDS))
                    .raw("</tr>\n"));
            html.raw("</table></div>\n");
        }
    }

    /** The largest few items of a list. */
    private static String list(Balance balance, Part part, Listing listing) {
        List<Part.Share> shares = part.list(listing);
        return shares.stream()
                .sorted(Comparator.comparingDouble(share -> -balance.number(share)))
                .limit(6)
                .map(share -> (share.isOutside()
                                ? listing.outside()
                                : balance.budget(share.group()).group().title()) + " "
                        + (listing == Listing.EATS
                                ? Words.number(100 * balance.number(share), 3) + "%"
                                : Words.number(balance.number(share), 3)))
                .collect(joining(", ", "", shares.size() > 6 ? " and " + (shares.size() - 6) + " more" : ""));
    }

    /**
     * The values that the user declared beside the groups, with the inputs that are formulas and the drivers that are
     * stated.
     */
    static Predicate<Ref> ownValues(Model model, Web web) {
        Set<Ref> theirs = new HashSet<>();
        web.groups().forEach(group -> theirs.add(Ref.compartment(group.compartment())));
        for (Part part : web.parts()) {
            part.values().forEach((trait, value) -> {
                if (!value.stated() || (SHOWN.contains(trait) && !Double.isNaN(value.literal()))) {
                    theirs.add(value.ref());
                }
            });
            part.lists().forEach((listing, shares) -> shares.stream()
                    .filter(share -> !listing.isDriver() && listing != Listing.AGES)
                    .forEach(share -> theirs.add(share.value().ref())));
        }
        return ref -> !theirs.contains(ref) && !model.symbol(ref).formula().isEmpty();
    }
}
