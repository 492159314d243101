package atoll.ensemble;

import atoll.diagnostic.Diagnostic;
import java.io.Serializable;

/**
 * What some consecutive runs gave. Their values come either one by one or counted in histograms, whichever is smaller.
 *
 * @param values every cell of each run in turn, or none
 * @param histograms one for each cell, or none. They may also count earlier batches that came with no values.
 * @param finals the last value of each quantity, for those runs that are listed
 */
record Batch(Moments moments, double[] values, Histogram[] histograms, double[][] finals, Diagnostic[] warnings)
        implements Serializable {}
