package atoll.fit;

import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Observed;
import atoll.units.Unit;
import java.util.List;
import java.util.stream.Stream;

/** A fit's tables. */
final class FitTables {
    private FitTables() {}

    static List<Table> of(Findings findings, Unit time) {
        return List.of(
                estimates(findings),
                residuals(findings.optimum(), time),
                summary(findings),
                correlations(findings.optimum()),
                profiles(findings));
    }

    private static TableBuilder plain(TableBuilder table, String... columns) {
        Stream.of(columns).forEach(column -> table.numbers(column, Unit.NONE));
        return table;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static Table estimates(Findings findings) {
        Optimum optimum = findings.optimum();
        TableBuilder table =
                plain(new TableBuilder("estimates").texts("parameter"), "estimate", "se", "lower", "upper");
        for (int at = 0; at < findings.size(); at++) {
            table.add(optimum.unknown(at).name())
                    .add(
                            optimum.estimate(at),
                            optimum.standardError(at),
                            finite(findings.lower(at).value()),
                            finite(findings.upper(at).value()));
        }
        return table.build();
    }

    private static Table residuals(Optimum optimum, Unit time) {
        Measurements data = optimum.misfit().data();
        double[] means = optimum.misfit().means(optimum.point());
        TableBuilder table = plain(
                new TableBuilder("residuals").numbers("time", time).texts("name"),
                "observed",
                "fitted",
                "residual",
                "standardised");
        for (int at = 0; at < means.length; at++) {
            Observed.Point point = data.rows.get(at).point();
            table.add(point.time())
                    .add(data.name(data.rows.get(at).series()))
                    .add(point.value(), means[at], point.value() - means[at], standardised(optimum, at));
        }
        return table.build();
    }

    /** A residual in standard deviations. */
    static double standardised(Optimum optimum, int row) {
        return optimum.variance() == 0 ? 0 : optimum.point().residuals()[row] / Math.sqrt(optimum.variance());
    }

    private static Table summary(Findings findings) {
        Optimum optimum = findings.optimum();
        TableBuilder table = plain(
                new TableBuilder("summary"),
                "observations",
                "parameters",
                "deviance",
                "sigma",
                "log_likelihood",
                "aic",
                "aicc");
        return plain(table.texts("converged"), "starts", "agreeing")
                .add(
                        optimum.misfit().count(),
                        optimum.parameters(),
                        optimum.point().deviance())
                .add(optimum.misfit().scatter().hasVariance() ? Math.sqrt(optimum.variance()) : Double.NaN)
                .add(optimum.logLikelihood(), optimum.aic(), optimum.aicc())
                .add(optimum.converged() ? "yes" : "no")
                .add(findings.ends().size(), findings.agreeing().size())
                .build();
    }

    private static Table correlations(Optimum optimum) {
        List<Unknown> unknowns = optimum.misfit().unknowns();
        TableBuilder table = plain(
                new TableBuilder("correlations").texts("parameter"),
                unknowns.stream().map(Unknown::name).toArray(String[]::new));
        for (int a = 0; a < unknowns.size(); a++) {
            table.add(unknowns.get(a).name());
            for (int b = 0; b < unknowns.size(); b++) {
                table.add(optimum.curvature().correlation(a, b));
            }
        }
        return table.build();
    }

    private static Table profiles(Findings findings) {
        TableBuilder table = plain(new TableBuilder("profiles").texts("parameter"), "value", "rise");
        for (int at = 0; at < findings.size(); at++) {
            Unknown unknown = findings.optimum().unknown(at);
            for (Misfit.Point point : findings.profile(at)) {
                table.add(unknown.name())
                        .add(
                                unknown.value(point.place()[at]),
                                finite(findings.optimum().rise(point)));
            }
        }
        return table.build();
    }
}
