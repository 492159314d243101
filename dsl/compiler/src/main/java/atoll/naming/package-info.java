/** Names and remarks that are safe in other languages' files. */
@NullMarked
package atoll.naming;

import org.jspecify.annotations.NullMarked;
