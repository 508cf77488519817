package dev.fairway.order;

/**
 * The pattern of a symmetric matrix without its diagonal. The neighbours of vertex {@code v} are {@code
 * adjacent[start[v]]} to {@code adjacent[start[v + 1] - 1]}, distinct and in any order; every edge is stored twice.
 */
public record Graph(int vertices, int[] start, int[] adjacent) {

    /** The edges, each counted once. */
    public int edges() {
        return start[vertices] / 2;
    }

    /**
     * The degree above which an ordering sets a vertex aside, since scanning its list at every pivot would take quadratic time.
     * Such vertices may end as a dense block, so below 10 sqrt(n) there must be fewer of them than their degree.
     */
    public int crowdedDegree() {
        int n = vertices;
        double mean = start[n] / (n + 1.0);
        int limit = (int) (10 * Math.sqrt(n));
        int[] withDegree = new int[limit + 1];
        for (int v = 0; v < n; v++) {
            withDegree[Math.min(limit, start[v + 1] - start[v])]++;
        }
        for (int above = withDegree[limit]; limit > 100 + 10 * mean && above < limit; above += withDegree[limit]) {
            limit--;
        }
        return (int) Math.max(16 + 5 * mean, limit);
    }
}
