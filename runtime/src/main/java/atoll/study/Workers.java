package atoll.study;

import atoll.diagnostic.Diagnostic;
import java.util.function.ObjIntConsumer;

/** Whatever computes the items of a job: this process's threads, or other machines. No result depends on which. */
public interface Workers {
    Workers THREADS = new Workers() {
        @Override
        public <T> void run(Job<T> job, Demand demand, ObjIntConsumer<T> receiver) {
            int threads = Math.min(demand.threads(), job.count());
            if (job.together()) {
                InOrder.inBatches(job.count(), threads, job.block().getAsInt(), job.here(), receiver);
            } else {
                InOrder.inBlocks(job.count(), threads, job.block(), job.here(), receiver);
            }
        }
    };

    /**
     * Hands every item to the receiver, in order and on this thread, holding only a few blocks of them at a time. If
     * the work throws, that is thrown here when its block's turn comes.
     *
     * @throws Lost if the workers themselves fail
     */
    <T> void run(Job<T> job, Demand demand, ObjIntConsumer<T> receiver);

    /**
     * The workers have failed. It is no {@code Fault}, so that it never passes for the failure of one point or draw.
     */
    final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Diagnostic diagnostic;

        public Lost(Diagnostic diagnostic) {
            super(diagnostic.toString(), null, false, false);
            this.diagnostic = diagnostic;
        }

        public Diagnostic diagnostic() {
            return diagnostic;
        }
    }
}
