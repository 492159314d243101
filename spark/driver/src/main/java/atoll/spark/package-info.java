/** Runs the jobs of studies on Apache Spark. */
@NullMarked
package atoll.spark;

import org.jspecify.annotations.NullMarked;
