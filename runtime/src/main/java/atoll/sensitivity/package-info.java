/** The study of which parameters move a quantity most. */
@NullMarked
package atoll.sensitivity;

import org.jspecify.annotations.NullMarked;
