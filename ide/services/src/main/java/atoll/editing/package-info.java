/** The editing services. They speak in offsets and spans, and know neither Eclipse nor the language server. */
@NullMarked
package atoll.editing;

import org.jspecify.annotations.NullMarked;
