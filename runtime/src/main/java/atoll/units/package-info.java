/** Units of measurement and their algebra. */
@NullMarked
package atoll.units;

import org.jspecify.annotations.NullMarked;
