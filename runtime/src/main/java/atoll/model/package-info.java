/** The one runtime model, which variants, webs and imported files all become. It is immutable and serialisable. */
@NullMarked
package atoll.model;

import org.jspecify.annotations.NullMarked;
