package atoll.bifurcation;

import atoll.continuation.Branch;
import atoll.continuation.Diagram;
import atoll.continuation.Landmark;
import atoll.cycles.Cycle;
import atoll.cycles.Cycles;
import atoll.dynamics.Readout;
import atoll.model.Model;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.List;

/** A diagram's tables. */
final class DiagramTables {
    private final Diagram diagram;
    private final Quantity over;
    private final Model model;
    private final Readout readout;
    private final int size;

    DiagramTables(Diagram diagram, Quantity over) {
        this.diagram = diagram;
        this.over = over;
        model = diagram.field().model();
        readout = Readout.of(diagram.field(), Readout.shown(model));
        size = diagram.field().size();
    }

    Table points() {
        List<Quantity> shown = readout.quantities();
        TableBuilder table = new TableBuilder("points").texts("kind").numbers(over.name(), over.unit());
        shown.subList(0, size).forEach(each -> table.numbers(each.name(), each.unit()));
        table.numbers("frequency", Readout.perTime(model));
        shown.subList(size, shown.size()).forEach(each -> table.numbers(each.name(), each.unit()));
        double nothing = 1e-13 * (diagram.range().high() - diagram.range().low());
        for (Landmark landmark : diagram.landmarks()) {
            double[] values = readout.at(landmark.point());
            table.add(landmark.kind().word())
                    .add(Math.abs(landmark.parameter()) < nothing ? 0 : landmark.parameter())
                    .add(Arrays.copyOf(values, size))
                    .add(landmark.frequency())
                    .add(Arrays.copyOfRange(values, size, shown.size()));
        }
        return table.build();
    }

    Table branches() {
        TableBuilder table = readout.declare(new TableBuilder("branches")
                        .numbers("branch", Unit.NONE)
                        .numbers(over.name(), over.unit()))
                .texts("stability")
                .numbers("leading", Readout.perTime(model));
        for (int branch = 0; branch < diagram.branches().size(); branch++) {
            for (Branch.Stop stop : diagram.branches().get(branch).stops()) {
                table.add(branch + 1, stop.point()[size])
                        .add(readout.at(stop.point()))
                        .add(stop.stability().word())
                        .add(stop.leading());
            }
        }
        return table.build();
    }

    Table cycles(Cycles cycles) {
        TableBuilder table = new TableBuilder("cycles")
                .numbers("branch", Unit.NONE)
                .numbers(over.name(), over.unit())
                .numbers("period", model.timeUnit());
        readout.quantities().forEach(each -> table.numbers(each.name() + "_min", each.unit())
                .numbers(each.name() + "_max", each.unit()));
        table.texts("stability").numbers("multiplier", Unit.NONE).texts("kind");
        for (int family = 0; family < cycles.families().size(); family++) {
            for (Cycle cycle : cycles.families().get(family)) {
                table.add(family + 1, cycle.parameter(), cycle.period());
                for (int at = 0; at < readout.quantities().size(); at++) {
                    table.add(cycle.least()[at], cycle.most()[at]);
                }
                table.add(cycle.stability().word()).add(cycle.multiplier()).add(cycle.kind());
            }
        }
        return table.build();
    }
}
