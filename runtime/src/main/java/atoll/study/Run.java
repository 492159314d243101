package atoll.study;

import atoll.model.Scenario;
import java.util.OptionalDouble;

/**
 * One performance of a study: all of it, or one point of its sweep.
 *
 * @param options the study's, with any swept option at this point's value
 */
public record Run(Scenario scenario, Options options, Demand demand) {
    /** A numeric option that is mandatory or has a default. */
    public double number(Option option) {
        return optional(option).orElseThrow();
    }

    public OptionalDouble optional(Option option) {
        return options.number(option, scenario);
    }

    public boolean wants(String table) {
        return demand.tables().test(table);
    }

    public Monitor monitor() {
        return demand.monitor();
    }
}
