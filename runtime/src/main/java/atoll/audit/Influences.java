package atoll.audit;

import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.result.Figure;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The signed graph of who helps and who harms whom at the initial state, with the subjects of findings picked out. */
final class Influences {
    private static final int MOST_NODES = 24;

    private Influences() {}

    static Figure figure(Scenario scenario, List<Finding> findings) {
        Model model = scenario.model();
        int shown = Math.min(MOST_NODES, model.compartments().size());
        double[] state = scenario.initial();
        Arrays.setAll(state, at -> state[at] == 0 ? 1e-9 : state[at]);
        double[][] slopes = new Evaluation(
                        Tape.of(scenario, List.of(), model.rates().subList(0, shown)))
                .at(state)
                .jacobian();
        List<Figure.Node> nodes = new ArrayList<>();
        List<Figure.Link> links = new ArrayList<>();
        for (int to = 0; to < shown; to++) {
            Symbol symbol = model.compartments().get(to).symbol();
            List<String> raised = findings.stream()
                    .filter(each -> each.subject().equals(symbol.family()))
                    .map(each -> each.kind().word())
                    .toList();
            nodes.add(new Figure.Node(
                    symbol.name() + (raised.isEmpty() ? "" : ": " + String.join(", ", raised)),
                    Double.NaN,
                    Double.NaN,
                    raised.isEmpty() ? 0 : 1,
                    symbol.span()));
            for (int from = 0; from < shown; from++) {
                if (from != to && Math.abs(slopes[to][from]) > 0) {
                    links.add(new Figure.Link(from, to, slopes[to][from] > 0 ? "+" : "−", Double.NaN, symbol.span()));
                }
            }
        }
        String part = shown < model.compartments().size() ? ", among the first " + shown : "";
        return new Figure.Network(
                "influences",
                model.name() + ": who helps (+) and harms (−) whom at the start" + part,
                "",
                nodes,
                links);
    }
}
