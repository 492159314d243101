package atoll.chain;

import atoll.study.Study;
import java.util.List;

/** What a study by chance prepares, once its model is known to be a Markov chain. */
public record Eligible(Chain.Maker chains, Course course) {
    /**
     * Checks the model first, so that a model with no flows is not simulated to find a span of time.
     *
     * @throws Fault if it is no Markov chain
     */
    public static Eligible of(Study study) {
        Eligibility.check(study.model(), List.of());
        Course course = new Course(study);
        return new Eligible(new Chain.Maker(study.model(), course.shown()), course);
    }
}
