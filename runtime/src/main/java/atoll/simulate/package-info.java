/** The study that follows a model through time. */
@NullMarked
package atoll.simulate;

import org.jspecify.annotations.NullMarked;
