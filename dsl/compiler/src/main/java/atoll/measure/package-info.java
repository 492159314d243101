/** Units in the language: reading them, inferring them where they are left out, and converting between them. */
@NullMarked
package atoll.measure;

import org.jspecify.annotations.NullMarked;
