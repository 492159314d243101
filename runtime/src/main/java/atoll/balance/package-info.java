/** The study of a web's balance: its tables, its network indices and its figures. */
@NullMarked
package atoll.balance;

import org.jspecify.annotations.NullMarked;
