package atoll.spark;

import java.io.Serializable;

/**
 * What an executor sends back for a range: its first items, which are usually all of them.
 *
 * @param items serialised by Atoll, so that they stay compact until their turn and Spark's serialiser does not matter
 * @param failed whether the items are followed by what the work threw
 * @param nanos how long they took, without compiling
 */
record Parcel(byte[] items, int count, boolean failed, long nanos) implements Serializable {}
