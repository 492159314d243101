/** The study that tabulates and draws a model's formulas. */
@NullMarked
package atoll.curve;

import org.jspecify.annotations.NullMarked;
