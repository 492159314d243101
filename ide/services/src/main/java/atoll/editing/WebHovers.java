package atoll.editing;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Words;
import atoll.grammar.ast.ShareList;
import atoll.lowering.LoweredModel;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.scope.Entry;
import atoll.syntax.Ast;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Plausibility;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** What a hover says of a web's groups and their values. */
final class WebHovers {
    private static final List<Trait> SHOWN =
            List.of(Trait.BIOMASS, Trait.PB, Trait.QB, Trait.EE, Trait.EFFICIENCY, Trait.TROPHIC_LEVEL);

    private WebHovers() {}

    /** A group's numbers at the balance, and what takes the most of it; or a fleet's totals. */
    static List<String> solved(Model model, String name) {
        Web web = Web.of(model).orElseThrow();
        Balance balance = Balance.of(web, Scenario.of(model).parameters());
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < web.groups().size(); at++) {
            Part group = web.groups().get(at);
            if (group.name().equals(name)) {
                Budget budget = balance.budget(at);
                SHOWN.stream()
                        .filter(group.values()::containsKey)
                        .forEach(trait -> lines.add(line(trait.word(), budget.get(trait), web.unit(trait.dimension()))
                                + (group.states(trait) ? "" : " (solved)")));
                String takers = Plausibility.takers(balance, at);
                lines.add(takers.isEmpty() ? "Nothing eats or catches it." : "The most goes to " + takers + ".");
            }
        }
        web.fleets().stream().filter(fleet -> fleet.name().equals(name)).forEach(fleet -> Stream.of(
                        Listing.LANDS, Listing.DISCARDS)
                .forEach(list -> lines.add(line(list.word(), balance.total(fleet, list), web.unit(Dimension.FLUX)))));
        return lines;
    }

    private static String line(String name, double value, Unit unit) {
        return (name + " = " + Words.number(value) + " " + unit).strip();
    }

    /** One of the web's own words, such as {@code pb} or {@code eats}. */
    static Optional<Hover> word(Document document, int offset) {
        ICompositeNode root = NodeModelUtils.getNode(document.scope().file().root());
        ILeafNode leaf = root == null ? null : NodeModelUtils.findLeafNodeAtOffset(root, offset);
        EObject part = leaf == null || leaf.isHidden() ? null : NodeModelUtils.findActualSemanticObjectFor(leaf);
        if (part == null || !Ast.nameSpan(part).touches(offset)) {
            return Optional.empty();
        }
        if (part instanceof ShareList list) {
            return Stream.of(Listing.values())
                    .filter(each -> each.word().equals(list.getName()))
                    .findFirst()
                    .map(listing -> new Hover(Ast.nameSpan(part), listing.word(), List.of(listing.help())));
        }
        LoweredModel model = document.occurrences().modelAround(part).orElse(null);
        Entry entry = model == null ? null : WebPlaces.entry(part, model.variant());
        if (model == null || entry == null) {
            return Optional.empty();
        }
        List<String> lines =
                new ArrayList<>(List.of(requireNonNull(entry.field()).help()));
        model.model().ifPresent(whole -> Hovers.values(Scenario.of(whole), entry.name(), lines));
        return Optional.of(new Hover(Ast.nameSpan(part), entry.name(), lines));
    }
}
