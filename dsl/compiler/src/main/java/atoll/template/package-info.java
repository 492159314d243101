/** The models that a new file can start from. */
@NullMarked
package atoll.template;

import org.jspecify.annotations.NullMarked;
