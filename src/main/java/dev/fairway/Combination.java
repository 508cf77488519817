package dev.fairway;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable linear combination of keys: either merged {@link Summands}, or {@code left + factor * right}. Adding shares
 * both operands, so the nodes form a directed acyclic graph, which may have exponentially many paths. Merging visits each
 * node once, as reverse-mode differentiation does (Linnainmaa, 1976). Nothing is cached, so no bit of a coefficient depends
 * on what else the parts were used for.
 */
final class Combination<K> {
    /**
     * A chain is merged when it is this many times longer than its widest merged part. So using it costs time in proportion
     * to its terms, however many steps made it, and the merges cost a constant for each step.
     */
    private static final int GROWTH = 4;

    private static final int SHORT_CHAIN = 64;

    /** A graph with more nodes than this for each level is a lattice, not a chain: to merge a level would cost too much. */
    private static final int CHAIN_NODES_PER_LEVEL = 16;

    private final @Nullable Summands<K> merged;
    private final @Nullable Combination<K> left;
    private final @Nullable Combination<K> right;
    private final double factor;
    private final int depth;
    private final int width;

    /** At least 1, and a bound on every coefficient and on every weight that merging gives to a node. */
    private final double magnitude;

    Combination(Summands<K> terms) {
        merged = terms;
        left = null;
        right = null;
        factor = 0;
        depth = 0;
        width = terms.size();
        double largest = 1;
        for (int k = 0; k < width; k++) {
            largest = Math.max(largest, Math.abs(terms.coefficient(k)));
        }
        magnitude = largest;
    }

    private Combination(Combination<K> left, double factor, Combination<K> right, int width) {
        merged = null;
        this.left = left;
        this.right = right;
        this.factor = factor;
        this.width = width;
        depth = Math.max(left.depth, right.depth) + 1;
        magnitude = left.magnitude + Math.abs(factor) * right.magnitude;
    }

    static <K> Combination<K> empty() {
        return new Combination<>(new Summands.Merger<K>(0).terms());
    }

    /** Throws {@link IllegalArgumentException} if the multiple or a coefficient of the sum is not finite. */
    Combination<K> plus(double multiple, Combination<K> other) {
        if (Arguments.finite(multiple, "a coefficient") == 0 || other.width == 0) {
            return this;
        }
        if (merged != null && other.merged != null && width + other.width <= Summands.FEW) {
            return mergedWith(multiple, other);
        }
        Combination<K> sum = new Combination<>(this, multiple, other, Math.max(width, other.width));
        if (Double.isInfinite(sum.magnitude)) {
            return mergedWith(multiple, other);
        }
        if (sum.depth <= (long) GROWTH * sum.width + SHORT_CHAIN) {
            return sum;
        }
        List<Visit<K>> chain = sum.childrenFirst((long) CHAIN_NODES_PER_LEVEL * sum.depth);
        return chain == null ? new Combination<>(this, multiple, other, sum.depth) : new Combination<>(merge(chain));
    }

    Summands<K> terms() {
        return merged != null ? merged : merge(Objects.requireNonNull(childrenFirst(Long.MAX_VALUE)));
    }

    private Combination<K> mergedWith(double multiple, Combination<K> other) {
        Summands<K> first = terms();
        Summands<K> second = other.terms();
        Summands.Merger<K> merger = new Summands.Merger<>(first.size() + second.size());
        return new Combination<>(merger.add(1, first).add(multiple, second).terms());
    }

    /** A node, and the sum over all paths from the root of the product of their factors. */
    private static final class Visit<K> {
        final Combination<K> node;

        @Nullable
        Visit<K> left;

        @Nullable
        Visit<K> right;

        double weight;

        Visit(Combination<K> node) {
            this.node = node;
        }
    }

    /** Every node once, after its operands, and this one last; or null if there are more than the limit. */
    private @Nullable List<Visit<K>> childrenFirst(long limit) {
        IdentityHashMap<Combination<K>, Visit<K>> seen = new IdentityHashMap<>(2 * depth);
        List<Visit<K>> order = new ArrayList<>();
        Deque<Visit<K>> path = new ArrayDeque<>();
        path.push(new Visit<>(this));
        while (!path.isEmpty()) {
            Visit<K> visit = path.element();
            Combination<K> operand = visit.left == null ? visit.node.left : visit.node.right;
            if (operand == null || visit.right != null) {
                order.add(path.pop());
                continue;
            }
            Visit<K> next = seen.get(operand);
            if (next == null) {
                if (seen.size() >= limit) {
                    return null;
                }
                next = new Visit<>(operand);
                seen.put(operand, next);
                path.push(next);
            }
            if (visit.left == null) {
                visit.left = next;
            } else {
                visit.right = next;
            }
        }
        return order;
    }

    private static <K> Summands<K> merge(List<Visit<K>> order) {
        order.get(order.size() - 1).weight = 1;
        for (int k = order.size() - 1; k >= 0; k--) {
            Visit<K> visit = order.get(k);
            if (visit.left != null && visit.right != null) {
                visit.left.weight += visit.weight;
                visit.right.weight += visit.weight * visit.node.factor;
            }
        }
        Summands.Merger<K> merger = new Summands.Merger<>(order.size() / 2 + Summands.FEW);
        for (Visit<K> visit : order) {
            if (visit.node.merged != null) {
                merger.add(visit.weight, visit.node.merged);
            }
        }
        return merger.terms();
    }
}
