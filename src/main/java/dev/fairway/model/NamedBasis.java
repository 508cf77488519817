package dev.fairway.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A basis with the names that it goes by.
 *
 * @param warnings what had to be mended in its file
 */
public record NamedBasis(Names columns, Names rows, Vertex vertex, List<String> warnings) {

    /** This basis in the positions of another model. New columns are at a bound, and new rows basic. */
    public Vertex placedIn(NamedProblem other) {
        return placed(vertex, other.columns().positionsIn(columns), other.rows().positionsIn(rows));
    }

    /** What to tell the user if this basis seems to be meant for another model, or else null. */
    public @Nullable String mismatch(NamedProblem other) {
        if (other.columns().size() == 0 || shareAName(columns, other.columns())) {
            return null;
        }
        String lacking = shareAName(rows, other.rows()) ? "variables" : "variables or constraints";
        return "the starting basis names none of the model's " + lacking + ", so it may be meant for another model";
    }

    private static boolean shareAName(Names from, Names to) {
        for (int k = 0; k < to.size(); k++) {
            if (from == to || from.find(to.get(k)) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The same, given each column's and each row's old position, or -1. */
    public static Vertex placed(Vertex vertex, int[] oldColumn, int[] oldRow) {
        return new Vertex(
                placed(vertex.columns(), oldColumn, Vertex.AT_LOWER), placed(vertex.rows(), oldRow, Vertex.BASIC));
    }

    private static byte[] placed(byte[] states, int[] old, byte otherwise) {
        byte[] placed = new byte[old.length];
        for (int k = 0; k < placed.length; k++) {
            placed[k] = old[k] < 0 ? otherwise : states[old[k]];
        }
        return placed;
    }
}
