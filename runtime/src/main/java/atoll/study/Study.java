package atoll.study;

import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A question about a model.
 *
 * @param kind the name of its {@link StudyKind}
 * @param description the comment above it
 * @param settings values for parameters and initial values; they may read other parameters, swept ones too
 * @param sweeps the first changes slowest
 * @param span its name
 */
public record Study(
        String name,
        String kind,
        String description,
        Model model,
        Map<Ref, Expr> settings,
        List<Sweep> sweeps,
        Options options,
        List<Expectation> expectations,
        Span span)
        implements Serializable {
    /** A study with no settings, sweeps or expectations. */
    public static Study of(String kind, Model model, Options options) {
        return new Study(
                kind,
                kind,
                "",
                model,
                Map.of(),
                List.of(),
                options,
                List.of(),
                model.heading().span());
    }

    /** The same study with some values set, as by sliders. They replace the study's own settings of those values. */
    public Study with(Map<Ref, Double> values) {
        Map<Ref, Expr> merged = new LinkedHashMap<>(settings);
        values.forEach((ref, value) -> merged.put(ref, Algebra.constant(value)));
        return new Study(name, kind, description, model, merged, sweeps, options, expectations, span);
    }

    /** What this study sets or sweeps. */
    public Set<Ref> set() {
        Set<Ref> set = new HashSet<>(settings.keySet());
        sweeps.forEach(sweep -> set.addAll(sweep.targets()));
        return set;
    }

    /** The model with this study's settings, outside any sweep. */
    public Scenario scenario() {
        return scenario(Map.of());
    }

    /**
     * The model at a point of the sweep. Plain numbers are set first. Then each setting that reads other values is
     * computed, in the order written, so that {@code K = 2 * K} doubles the declared value.
     */
    public Scenario scenario(Map<Ref, Double> point) {
        Map<Ref, Double> numbers = new LinkedHashMap<>();
        settings.forEach((ref, value) -> {
            if (value instanceof Expr.Constant constant) {
                numbers.put(ref, constant.value());
            }
        });
        numbers.putAll(point);
        Scenario scenario = Scenario.of(model).with(numbers);
        for (Map.Entry<Ref, Expr> setting : settings.entrySet()) {
            if (!numbers.containsKey(setting.getKey())) {
                scenario = scenario.with(setting.getKey(), scenario.value(setting.getValue()));
            }
        }
        return scenario;
    }
}
