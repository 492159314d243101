/** Import and export: what each format must provide, and the list of formats. */
@NullMarked
package atoll.exchange;

import org.jspecify.annotations.NullMarked;
