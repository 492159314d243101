package atoll.sweep;

import static atoll.sweep.Toys.A;
import static atoll.sweep.Toys.B;
import static atoll.sweep.Toys.GROWTH;
import static atoll.sweep.Toys.X;
import static atoll.sweep.Toys.steps;
import static atoll.sweep.Toys.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.result.Column;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.study.Sweep;
import atoll.table.Csv;
import atoll.units.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static Table table(Sweep... sweeps) {
        return Toys.run(GROWTH, Options.NONE, sweeps).result().tables().get(0);
    }

    @Test
    void sweptNamesComeFirstAndTheFirstChangesSlowest() {
        Table table = table(sweep(A, 0, 1), sweep(B, 5, 7));
        assertThat(table.columns()).extracting(Column::name).containsExactly("a", "b", "time", "x");
        assertThat(table.rows()).isEqualTo(44);
        assertThat(table.numbers("b")[11]).isEqualTo(7);
        assertThat(table.numbers("x")[43]).isEqualTo(Math.exp(10) + 7);
    }

    @Test
    void aSweptInitialValueGetsANameOfItsOwn() {
        assertThat(table(sweep(X, 2, 3)).columns()).extracting(Column::name).containsExactly("x_initial", "time", "x");
    }

    @Test
    void anOptionCanBeSwept() {
        Sweep until = new Sweep("until", Unit.NONE, List.of(), new double[] {1, 2}, false, Span.NONE);
        assertThat(table(until).numbers("time")).containsExactly(0, 1, 0, 1, 2);
    }

    @Property(tries = 20, seed = "1")
    void anyNumberOfThreadsGivesTheSameBytes(
            @ForAll @IntRange(min = 1, max = 700) int points, @ForAll @IntRange(min = 2, max = 7) int threads)
            throws IOException {
        Study study = Toys.study(Options.NONE, sweep(A, steps(points)), sweep(B, -1, 1));
        assertThat(bytes(study, threads)).isEqualTo(bytes(study, 1));
    }

    private static String bytes(Study study, int threads) throws IOException {
        Result result = Runner.run(GROWTH, study, new Demand(name -> true, false, threads, Monitor.NONE))
                .result();
        StringBuilder text = new StringBuilder(result.diagnostics() + " " + result.notes());
        Csv.write(result.tables().get(0), text);
        return text.toString();
    }

    @Test
    void failedPointsLeaveEmptyCellsAndOneMessage() {
        Outcome outcome = Toys.run(GROWTH, Options.NONE, sweep(B, -2, 1, -3, -4));
        Table table = outcome.result().tables().get(0);
        assertThat(outcome.failed()).isTrue();
        assertThat(table.rows()).isEqualTo(14);
        assertThat(table.numbers("b")).startsWith(-2, 1).endsWith(1, -3, -4);
        assertThat(table.numbers("x")).startsWith(Double.NaN, 2).endsWith(Double.NaN, Double.NaN);
        assertThat(outcome.result().diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly("At b = -2: b is -2.0. Likewise at 2 other points (b = -3; b = -4).");
    }

    @Test
    void whenEveryPointFailsTheSweptValuesRemain() {
        assertThat(table(sweep(B, -1, -2)).numbers("b")).containsExactly(-1, -2);
    }

    @Test
    void aPointThatFailsPartWayDoesNotEndOnAPlausibleRow() {
        StudyKind partial = Toys.kind("time", run -> {
            Table rows =
                    new TableBuilder("course").numbers("time", Unit.NONE).add(0).build();
            Diagnostic error = new Diagnostic(Toys.BLOW_UP, Span.NONE, "It blew up.", "");
            return new Result(List.of(rows), List.of(), List.of(), List.of(error));
        });
        Result result = Toys.run(partial, Options.NONE, sweep(A, 1, 2)).result();
        assertThat(result.tables().get(0).numbers("time")).containsExactly(0, Double.NaN, 0, Double.NaN);
    }

    @Test
    void aNoteOfEveryPointIsSaidOnce() {
        assertThat(Toys.run(GROWTH, Options.NONE, sweep(A, steps(50))).result().notes())
                .containsExactly("It is exact.");
    }

    @Test
    void tooManyPointsOrCellsAreRefused() {
        Options lengthy = Options.NONE.with("until", new OptionValue.Numeric(Algebra.constant(1e4), false, Span.NONE));
        for (Outcome outcome : List.of(
                Toys.run(GROWTH, Options.NONE, sweep(A, steps(5000)), sweep(B, steps(5000))),
                Toys.run(GROWTH, lengthy, sweep(A, steps(1000)), sweep(B, steps(1000))))) {
            assertThat(outcome.result().diagnostics())
                    .extracting(Diagnostic::code)
                    .containsExactly(SweepCodes.TOO_LARGE);
        }
    }

    @Test
    void progressRisesUntilTheSweepIsCancelled() {
        List<Double> seen = Collections.synchronizedList(new ArrayList<>());
        Monitor monitor = new Monitor() {
            @Override
            public boolean isCancelled() {
                return seen.size() > 10;
            }

            @Override
            public void progress(double done) {
                seen.add(done);
            }
        };
        Study study = Toys.study(Options.NONE, sweep(A, steps(100_000)));
        assertThatThrownBy(() -> Runner.run(GROWTH, study, new Demand(name -> true, false, 2, monitor)))
                .isInstanceOf(CancellationException.class);
        assertThat(seen).isSorted().allMatch(done -> done > 0 && done < 0.5);
    }
}
