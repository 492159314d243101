/** Compiles a model's expressions to JVM bytecode. */
@NullMarked
package atoll.kernel;

import org.jspecify.annotations.NullMarked;
