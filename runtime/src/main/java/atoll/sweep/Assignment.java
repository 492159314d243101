package atoll.sweep;

import atoll.catalogue.StudyKinds;
import atoll.result.Result;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.InOrder;
import atoll.study.Job;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.study.Workers;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The recipe by which another process computes points of a sweep.
 *
 * @param tables the names of those that are wanted
 */
record Assignment(Study study, Set<String> tables, boolean figures, long seed) implements Job.Recipe<Result> {

    static Assignment of(StudyKind kind, Study study, Demand demand) {
        Set<String> tables = Stream.concat(
                        kind.tables().stream().map(StudyKind.TableHelp::name), Stream.of(FigureOptions.PLOTTED))
                .filter(demand.tables())
                .collect(Collectors.toUnmodifiableSet());
        return new Assignment(study, tables, demand.figures(), demand.seed());
    }

    @Override
    public InOrder.Work<Result> prepare(Monitor monitor) {
        Points points = new Points(StudyKinds.named(study.kind()).orElseThrow(), study);
        Demand demand = new Demand(tables::contains, figures, 1, monitor, seed, Workers.THREADS);
        return (from, to) -> points.compute(from, to, demand);
    }
}
