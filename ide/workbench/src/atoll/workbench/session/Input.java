package atoll.workbench.session;

import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.study.Study;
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

    static List<Input> of(Study study, Map<Ref, Double> changes) {
        Model model = study.model();
        Scenario written = study.scenario();
        Scenario changed = study.with(changes).scenario();
        Set<Ref> swept = study.sweeps().stream()
                .flatMap(sweep -> sweep.targets().stream())
                .collect(Collectors.toSet());
        return Stream.of(Ref.Kind.PARAMETER, Ref.Kind.COMPARTMENT)
                .flatMap(kind -> model.refs(kind).stream())
                .map(ref -> new Input(
                        model.symbol(ref),
                        ref.kind() == Ref.Kind.COMPARTMENT,
                        written.value(ref),
                        changed.value(ref),
                        changed.range(ref),
                        swept.contains(ref)))
                .toList();
    }
}
