package atoll.report;

import static java.util.Objects.requireNonNull;

import atoll.balance.BalanceFigures;
import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.result.Figure;
import atoll.web.Balance;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model as boxes and arrows: its flows, and for a compartment with an equation, what that equation reads. */
public final class FlowDiagram {
    /** With more compartments than this, the elements of an indexed name share a box. */
    private static final int MOST_SEPARATE = 12;

    private final Model model;
    private final boolean merged;
    private final List<Figure.Node> nodes = new ArrayList<>();
    private final int[] nodeOf;
    private final Map<List<Object>, Figure.Link> links = new LinkedHashMap<>();

    private FlowDiagram(Model model) {
        this.model = model;
        merged = model.compartments().size() > MOST_SEPARATE;
        nodeOf = new int[model.compartments().size()];
    }

    public static Figure.Network of(Model model) {
        Web web = Web.of(model).orElse(null);
        if (web != null) {
            return BalanceFigures.diagram(
                    model.name(), Balance.of(web, Scenario.of(model).parameters()));
        }
        FlowDiagram diagram = new FlowDiagram(model);
        diagram.addNodes();
        model.flows().forEach(diagram::addFlow);
        int flows = diagram.links.size();
        diagram.addInfluences();
        String arrows =
                diagram.links.size() == flows ? "flows" : flows == 0 ? "what affects what" : "flows and effects";
        return new Figure.Network(
                "diagram",
                model.name() + ": " + arrows,
                "",
                List.copyOf(diagram.nodes),
                List.copyOf(diagram.links.values()));
    }

    private void addNodes() {
        Map<String, List<Integer>> boxes = new LinkedHashMap<>();
        for (int place = 0; place < nodeOf.length; place++) {
            Symbol symbol = model.compartments().get(place).symbol();
            boxes.computeIfAbsent(merged ? symbol.family() : symbol.name(), name -> new ArrayList<>())
                    .add(place);
        }
        Map<String, Integer> colours = new HashMap<>();
        boxes.forEach((name, members) -> {
            Symbol symbol = model.compartments().get(members.get(0)).symbol();
            members.forEach(member -> nodeOf[member] = nodes.size());
            colours.putIfAbsent(symbol.family(), colours.size());
            String label = members.size() == 1 ? symbol.name() : name + " ×" + members.size();
            int colour = requireNonNull(colours.get(symbol.family()));
            nodes.add(new Figure.Node(label, Double.NaN, Double.NaN, colour, symbol.span()));
        });
    }

    private void addFlow(Flow flow) {
        Symbol symbol = model.symbol(flow.rate());
        List<Flow.Transfer> sources = new ArrayList<>();
        List<Flow.Transfer> targets = new ArrayList<>();
        flow.transfers().forEach(transfer -> (transfer.role() == Flow.Role.SOURCE ? sources : targets).add(transfer));
        for (Flow.Transfer source : sources) {
            if (targets.isEmpty()) {
                link(nodeOf[source.compartment()], Figure.Link.OUTSIDE, symbol.family(), symbol.span());
            }
            for (Flow.Transfer target : targets) {
                String label = symbol.family() + (target.role() == Flow.Role.WASTE ? " (waste)" : "");
                link(nodeOf[source.compartment()], nodeOf[target.compartment()], label, symbol.span());
            }
        }
        if (sources.isEmpty()) {
            targets.forEach(
                    target -> link(Figure.Link.OUTSIDE, nodeOf[target.compartment()], symbol.family(), symbol.span()));
        }
    }

    private void addInfluences() {
        for (int place = 0; place < nodeOf.length; place++) {
            Compartment.Equation equation = model.compartments().get(place).equation();
            for (Ref ref : equation == null ? List.<Ref>of() : Dependencies.ordered(model, List.of(equation.rate()))) {
                if (ref.kind() == Ref.Kind.COMPARTMENT && ref.index() != place && equation != null) {
                    link(nodeOf[ref.index()], nodeOf[place], "", equation.span());
                }
            }
        }
    }

    private void link(int from, int to, String label, Span span) {
        links.computeIfAbsent(List.of(from, to, label), key -> new Figure.Link(from, to, label, Double.NaN, span));
    }
}
