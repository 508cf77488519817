package dev.fairway.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;

/** Netlib's encoding: as it is, and with its last line replaced by right checksums, which a mutation would break. */
final class EmpsTarget implements Target {
    private static final String DIGITS =
            "!\"#$%&'()*+,-./0123456789;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~";
    private static final int HEADER_LINES = 3;

    private final ModelTarget reader = new ModelTarget("input", ".*\\.emps");

    @Override
    public List<byte[]> seeds() throws IOException {
        return reader.seeds();
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        reader.accepts(input);
        List<String> lines = new String(input, ISO_8859_1).lines().toList();
        StringBuilder text = new StringBuilder();
        StringBuilder checks = new StringBuilder(" ");
        for (int k = 0; k < lines.size() - 1; k++) {
            text.append(lines.get(k)).append('\n');
            if (k >= HEADER_LINES) {
                checks.append(checksum(lines.get(k)));
            }
        }
        return reader.accepts(text.append(checks).toString().getBytes(ISO_8859_1));
    }

    private static char checksum(String line) {
        int hash = 0;
        for (int p = 0; p < line.length(); p++) {
            int digit = DIGITS.indexOf(line.charAt(p));
            hash = (hash >> 1) + (digit < 0 ? DIGITS.length() : digit) + ((hash & 1) << 14);
        }
        return DIGITS.charAt(hash % DIGITS.length());
    }
}
