package atoll.workbench.session;

import atoll.diagnostic.Fault;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.study.Study;
import atoll.web.Web;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A parameter or an initial value, as a slider shows it.
 *
 * @param written its value by the text alone
 * @param value its value with the sliders' changes, which it may follow
 * @param swept whether the study sweeps it, so that a slider would do nothing
 */
public record Input(Symbol symbol, boolean initial, double written, double value, Interval range, boolean swept) {
    public String name() {
        return symbol.name();
    }

    /** Sliders can take a web where it has no balance. The run reports that, and the sliders must stay. */
    private static Scenario changed(Study study, Map<Ref, Double> changes) {
        try {
            return study.with(changes).scenario();
        } catch (Fault noBalance) {
            return study.scenario();
        }
    }

    static List<Input> of(Study study, Map<Ref, Double> changes) {
        Model model = study.model();
        Scenario written = study.scenario();
        Scenario changed = changed(study, changes);
        Set<Ref> swept = study.sweeps().stream()
                .flatMap(sweep -> sweep.targets().stream())
                .collect(Collectors.toSet());
        return Stream.concat(Web.prominent(model).stream(), model.refs(Ref.Kind.COMPARTMENT).stream())
                .map(ref -> new Input(
                        model.symbol(ref),
                        ref.kind() == Ref.Kind.COMPARTMENT,
                        written.value(ref),
                        changes.getOrDefault(ref, changed.value(ref)),
                        changed.range(ref),
                        swept.contains(ref)))
                .toList();
    }
}
