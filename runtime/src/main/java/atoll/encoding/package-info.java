/** Text files as people's editors and spreadsheets save them. */
@NullMarked
package atoll.encoding;

import org.jspecify.annotations.NullMarked;
