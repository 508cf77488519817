package dev.fairway.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** A matrix's pattern in a grid of bounded size, drawn as a PNG image. A fuller cell is darker. */
final class Raster {
    static final int MAX_SIDE = 224;

    private static final int SHADES = 16;
    private static final int[] INK = {0x12, 0x4f, 0x78};

    /** How dark a cell with a single entry is, so that it still shows. */
    private static final double FAINTEST = 0.3;

    final int height;
    final int width;
    private final int rows;
    private final int columns;
    private final long[] count;

    Raster(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        height = Math.min(rows, MAX_SIDE);
        width = Math.min(columns, MAX_SIDE);
        count = new long[height * width];
    }

    int rowCell(int row) {
        return (int) ((long) row * height / rows);
    }

    int columnCell(int column) {
        return (int) ((long) column * width / columns);
    }

    void add(int rowCell, int columnCell, long entries) {
        count[rowCell * width + columnCell] += entries;
    }

    long get(int rowCell, int columnCell) {
        return count[rowCell * width + columnCell];
    }

    void draw(String title, String detail, Html html) throws IOException {
        html.markup("<figure><img alt=\"").text(title);
        html.markup("\" src=\"data:image/png;base64," + Base64.getEncoder().encodeToString(png()) + "\">");
        html.caption(title, detail);
    }

    /** Eight bits a pixel with a palette. It is written here because javax.imageio would need the desktop module. */
    private byte[] png() throws IOException {
        byte[] palette = new byte[3 * SHADES];
        for (int k = 0; k < palette.length; k++) {
            int shade = k / 3;
            double darkness = shade == 0 ? 0 : FAINTEST + (1 - FAINTEST) * (shade - 1) / (SHADES - 2);
            palette[k] = (byte) Math.round(255 - darkness * (255 - INK[k % 3]));
        }
        double fullest = Math.log1p((double) Arrays.stream(count).max().orElse(0));
        boolean exact = height == rows && width == columns;
        byte[] lines = new byte[height * (width + 1)]; // Each starts with a zero, for no filter.
        for (int k = 0; k < count.length; k++) {
            double density = exact ? 1 : Math.log1p((double) count[k]) / fullest;
            lines[k + k / width + 1] = (byte) (count[k] == 0 ? 0 : 1 + Math.round((SHADES - 2) * density));
        }
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        try (OutputStream deflated = new DeflaterOutputStream(pixels)) {
            deflated.write(lines);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes("\u0089PNG\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1));
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) 3),
                file);
        chunk("PLTE", ByteBuffer.wrap(palette), file);
        chunk("IDAT", ByteBuffer.wrap(pixels.toByteArray()), file);
        chunk("IEND", ByteBuffer.allocate(0), file);
        return file.toByteArray();
    }

    private static void chunk(String type, ByteBuffer content, ByteArrayOutputStream file) {
        int length = content.capacity();
        byte[] bytes = new byte[length + 12];
        ByteBuffer chunk = ByteBuffer.wrap(bytes);
        chunk.putInt(length).put(type.getBytes(StandardCharsets.US_ASCII)).put(content.rewind());
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 4, length + 4);
        chunk.putInt((int) checksum.getValue());
        file.writeBytes(bytes);
    }
}
