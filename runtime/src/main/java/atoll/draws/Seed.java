package atoll.draws;

import atoll.study.Option;
import atoll.study.Run;
import java.util.concurrent.ThreadLocalRandom;

/** A study's seed. All points of a sweep share one, so that their differences are not just noise. */
public final class Seed {
    public static final Option OPTION = Option.of(
                    "seed",
                    Option.Type.COUNT,
                    "Fixes the draws, so that the study can be repeated exactly. By default one is chosen, and printed.")
            .within(0, 0x1p53);

    private final long chosen = ThreadLocalRandom.current().nextLong(1_000_000_000);

    public long of(Run run) {
        return (long) run.optional(OPTION).orElse((double) chosen);
    }

    /** The end of a sentence about the draws. */
    public String told(Run run) {
        return run.options().has(OPTION)
                ? ", with seed " + of(run) + "."
                : ". No 'seed' was given; to repeat this study, use seed = " + of(run);
    }
}
