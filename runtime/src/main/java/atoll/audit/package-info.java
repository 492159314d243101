/** The study that reads a model as a critical reviewer would. */
@NullMarked
package atoll.audit;

import org.jspecify.annotations.NullMarked;
