/** What a study gives back: plain data, which front ends show without knowing the kind of study. */
@NullMarked
package atoll.result;

import org.jspecify.annotations.NullMarked;
