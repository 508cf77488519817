package dev.fairway.sparse;

/** Disjoint sets as a forest in one array, in which a root is its own parent. */
public final class DisjointSets {
    private DisjointSets() {}

    /** The root of a member's set, found with path halving (Tarjan and van Leeuwen, 1984). */
    public static int find(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
