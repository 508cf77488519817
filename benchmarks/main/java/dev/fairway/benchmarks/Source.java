package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/**
 * One file of the public test sets, as a line of sources.tsv gives it.
 *
 * @param file where it goes, as set/name
 * @param expand whether the home has Netlib's encoding, which is to be rewritten as MPS
 * @param sha256 the checksum of the download once unpacked, or a dash for an encoding that carries its own
 * @param address its home
 */
record Source(String file, boolean expand, String sha256, URI address) {
    private static final String NO_CHECKSUM = "-";
    private static final int BUFFER = 1 << 16;

    static List<Source> read(Path table) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Map<String, String> row : Table.readTsv(table, "file", "form", "sha256", "address")) {
            String file = row.getOrDefault("file", "");
            if (!file.matches("\\w+/\\w[\\w.-]*\\.gz")) {
                throw new IOException(table + ": '" + file + "' is not of the form set/name.gz");
            }
            URI address = URI.create(row.getOrDefault("address", ""));
            sources.add(new Source(file, "expand".equals(row.get("form")), row.getOrDefault("sha256", ""), address));
        }
        return sources;
    }

    String set() {
        return file.substring(0, file.indexOf('/'));
    }

    /** Whether the folder has this file, undamaged. */
    boolean isIn(Path folder) {
        try {
            // The checksum is of the download, so an expansion is held only to gzip's own.
            String found = checksum(new GZIPInputStream(Files.newInputStream(folder.resolve(file)), BUFFER));
            return expand || sha256.equals(NO_CHECKSUM) || found.equals(sha256);
        } catch (IOException e) {
            return false;
        }
    }

    /** Checks a download, and puts it in the folder whole or not at all. */
    void store(byte[] download, Path folder) throws IOException {
        byte[] bytes = unpack(download);
        String found = checksum(new ByteArrayInputStream(bytes));
        if (sha256.equals(NO_CHECKSUM)) {
            Models.read(bytes, address);
        } else if (!found.equals(sha256)) {
            throw new IOException(address + ": the SHA-256 is " + found + ", and should be " + sha256);
        }
        Path target = folder.resolve(file);
        if (expand) {
            Files.createDirectories(folder.resolve(set()));
            Fairway.write(Models.read(bytes, address), target);
        } else {
            Places.writeWhole(target, out -> {
                try (OutputStream packed = new GZIPOutputStream(out, BUFFER)) {
                    packed.write(bytes);
                }
            });
        }
    }

    private byte[] unpack(byte[] download) throws IOException {
        String path = address.getPath();
        InputStream raw = new ByteArrayInputStream(download);
        try (InputStream in = switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "gz" -> new GZIPInputStream(raw, BUFFER);
            case "bz2" -> new BZip2CompressorInputStream(raw, true);
            case "zip" -> firstEntry(new ZipInputStream(raw));
            default -> raw;
        }) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new IOException(address + ": the download cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private static InputStream firstEntry(ZipInputStream zip) throws IOException {
        if (zip.getNextEntry() == null) {
            throw new IOException("it is no zip file, or an empty one");
        }
        return zip;
    }

    /** Reads the stream to its end, and closes it. */
    private static String checksum(InputStream stream) throws IOException {
        try (DigestInputStream in = new DigestInputStream(stream, MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
