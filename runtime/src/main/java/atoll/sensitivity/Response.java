package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.expression.Ref;
import atoll.model.Scenario;
import java.util.List;

/**
 * The quantity that a sensitivity study asks about, as a function of the inputs. Every method is written against this.
 */
interface Response {
    /** Its value in the study's own scenario. */
    double value();

    /**
     * Its slope in each of some parameters or initial values. Parameters that follow one of them go on following it.
     */
    double[] slopes(List<Ref> inputs);

    /**
     * Its value in another scenario of the same model.
     *
     * @throws Fault if it has none there
     */
    double valueIn(Scenario other);

    /** Where it is measured, as the end of a title. */
    String place();

    List<String> notes();

    List<Diagnostic> warnings();
}
