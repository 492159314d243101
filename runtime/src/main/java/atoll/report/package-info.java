/** The results folder and its self-contained report. */
@NullMarked
package atoll.report;

import org.jspecify.annotations.NullMarked;
