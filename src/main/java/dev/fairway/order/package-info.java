/** Fill-reducing orderings of a graph: greedy elimination on a quotient graph, and multilevel nested dissection. */
@NullMarked
package dev.fairway.order;

import org.jspecify.annotations.NullMarked;
