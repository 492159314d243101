/** The study of a model's motion in the plane of two compartments. */
@NullMarked
package atoll.phase;

import org.jspecify.annotations.NullMarked;
