package dev.fairway.model;

import java.util.List;

/**
 * A basis with the model whose names it goes by.
 *
 * @param warnings what had to be mended in its file
 */
public record NamedBasis(NamedProblem model, Vertex vertex, List<String> warnings) {

    /** This basis in the positions of another model. New columns are at a bound, and new rows basic. */
    public Vertex placedIn(NamedProblem other) {
        return new Vertex(
                placed(vertex.columns(), model.columns(), other.columns(), Vertex.AT_LOWER),
                placed(vertex.rows(), model.rows(), other.rows(), Vertex.BASIC));
    }

    private static byte[] placed(byte[] states, Names from, Names to, byte otherwise) {
        if (from == to) {
            return states;
        }
        byte[] placed = new byte[to.size()];
        for (int k = 0; k < placed.length; k++) {
            int old = from.find(to.get(k));
            placed[k] = old < 0 ? otherwise : states[old];
        }
        return placed;
    }
}
