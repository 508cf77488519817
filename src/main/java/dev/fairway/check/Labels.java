package dev.fairway.check;

import dev.fairway.model.Names;
import org.jspecify.annotations.Nullable;

/** How a message refers to a column or row: by its name if there is one, or else by its position. */
record Labels(@Nullable Names columns, @Nullable Names rows) {

    String column(int j) {
        return "column " + (columns == null ? String.valueOf(j) : "'" + columns.get(j) + "'");
    }

    String row(int i) {
        return "row " + (rows == null ? String.valueOf(i) : "'" + rows.get(i) + "'");
    }

    /** Columns count first, then rows. */
    String columnOrRow(int position, int columnCount) {
        return position < columnCount ? column(position) : row(position - columnCount);
    }
}
