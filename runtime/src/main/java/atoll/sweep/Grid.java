package atoll.sweep;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.Sweep;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The points of a study's sweep, numbered with the first swept name changing slowest. */
final class Grid {
    static final int MOST_POINTS = 10_000_000;

    private final Study study;
    private final List<Sweep> sweeps;
    private final int[] strides;
    private final int size;

    Grid(Study study) {
        this.study = study;
        sweeps = study.sweeps();
        strides = new int[sweeps.size()];
        long points = 1;
        for (int way = sweeps.size() - 1; way >= 0; way--) {
            strides[way] = (int) points;
            points *= length(way);
            if (points == 0) {
                throw new Fault(
                        StudyCodes.BAD_SWEEP,
                        sweeps.get(way).span(),
                        "There are no values to give '" + sweeps.get(way).name() + "'.",
                        "List some, or write a range from the lower end to the higher.");
            }
            if (points > MOST_POINTS) {
                String sides = sweeps.stream()
                        .map(sweep -> String.format(Locale.ROOT, "%,d", sweep.values().length))
                        .collect(joining(" × "));
                throw new Fault(
                        SweepCodes.TOO_LARGE,
                        sweeps.get(0).span(),
                        "This sweep has " + sides + " points, and the limit is " + Words.count(MOST_POINTS, "point")
                                + ".",
                        "Take larger steps, or sweep fewer names.");
            }
        }
        size = (int) points;
    }

    int size() {
        return size;
    }

    int ways() {
        return sweeps.size();
    }

    Sweep sweep(int way) {
        return sweeps.get(way);
    }

    int length(int way) {
        return sweeps.get(way).values().length;
    }

    /** How far apart the numbers of two points are that are neighbours in this way. */
    int stride(int way) {
        return strides[way];
    }

    int place(int point, int way) {
        return point / strides[way] % length(way);
    }

    double value(int point, int way) {
        return sweeps.get(way).values()[place(point, way)];
    }

    /** The first points of the slices that run along the given ways. */
    int[] slices(int... along) {
        return IntStream.range(0, size)
                .filter(point -> {
                    for (int way : along) {
                        if (place(point, way) != 0) {
                            return false;
                        }
                    }
                    return true;
                })
                .toArray();
    }

    Scenario scenario(int point) {
        Map<Ref, Double> values = new LinkedHashMap<>();
        for (int way = 0; way < strides.length; way++) {
            for (Ref target : sweeps.get(way).targets()) {
                values.put(target, value(point, way));
            }
        }
        return study.scenario(values);
    }

    Run run(int point, Demand demand) {
        Options options = study.options();
        for (int way = 0; way < strides.length; way++) {
            Sweep sweep = sweeps.get(way);
            if (sweep.targets().isEmpty()) {
                options = options.with(
                        sweep.name(),
                        new OptionValue.Numeric(Algebra.constant(value(point, way)), sweep.share(), sweep.span()));
            }
        }
        return new Run(scenario(point), options, demand);
    }

    /** How many cells a point's tables take up once they are joined. */
    long cells(Result result) {
        long cells = 0;
        for (Table table : result.tables()) {
            cells += (long) table.rows() * (table.columns().size() + ways());
        }
        return cells;
    }

    /** A point in words, such as "r = 0.7, m = 0.02", without the ways that are left out. */
    String label(int point, int... without) {
        StringJoiner label = new StringJoiner(", ");
        for (int way = 0; way < strides.length; way++) {
            int current = way;
            if (Arrays.stream(without).noneMatch(other -> other == current)) {
                double value = value(point, way);
                String number = sweep(way).share() ? Words.number(100 * value, 9) + "%" : Words.number(value, 9);
                label.add(sweep(way).name() + " = " + number);
            }
        }
        return label.toString();
    }
}
