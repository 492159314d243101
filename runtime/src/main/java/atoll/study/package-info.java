/** What all kinds of study share: their declaration, their options, and the study that a user asks for. */
@NullMarked
package atoll.study;

import org.jspecify.annotations.NullMarked;
