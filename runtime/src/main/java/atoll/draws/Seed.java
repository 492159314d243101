package atoll.draws;

import atoll.study.Option;
import atoll.study.Run;

/** A study's seed: its own, or else the demand's. */
public final class Seed {
    public static final Option OPTION = Option.of(
                    "seed",
                    Option.Type.COUNT,
                    "Fixes the draws, so that the study can be repeated exactly. By default one is chosen, and printed.")
            .within(0, 0x1p53);

    private Seed() {}

    public static long of(Run run) {
        return (long) run.optional(OPTION).orElse((double) run.demand().seed());
    }

    /** The end of a sentence about the draws. */
    public static String told(Run run) {
        return run.options().has(OPTION)
                ? ", with seed " + of(run) + "."
                : ". No 'seed' was given; to repeat this study, use seed = " + of(run);
    }
}
