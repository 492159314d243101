/** The study kind that carries uncertain parameters through to bands in time. */
@NullMarked
package atoll.uncertainty;

import org.jspecify.annotations.NullMarked;
