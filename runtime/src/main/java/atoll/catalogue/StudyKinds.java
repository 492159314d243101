package atoll.catalogue;

import atoll.audit.Audit;
import atoll.balance.BalanceStudy;
import atoll.bifurcation.Bifurcation;
import atoll.curve.Curves;
import atoll.distribution.Distribution;
import atoll.ensemble.Ensemble;
import atoll.equilibria.Equilibria;
import atoll.fit.Fit;
import atoll.phase.Phase;
import atoll.recovery.Recovery;
import atoll.sensitivity.Sensitivity;
import atoll.simulate.Simulate;
import atoll.study.StudyKind;
import atoll.uncertainty.Uncertainty;
import java.util.List;
import java.util.Optional;

/** Every kind of study. A new kind is one package and one line here. */
public final class StudyKinds {
    private static final List<StudyKind> ALL = List.of(
            new Simulate(),
            new Equilibria(),
            new Phase(),
            new Bifurcation(),
            new Sensitivity(),
            new Recovery(),
            new Audit(),
            new BalanceStudy(),
            new Curves(),
            new Ensemble(),
            new Distribution(),
            new Uncertainty(),
            new Fit());

    private StudyKinds() {}

    public static List<StudyKind> all() {
        return ALL;
    }

    public static Optional<StudyKind> named(String name) {
        return ALL.stream().filter(kind -> kind.name().equals(name)).findFirst();
    }
}
