package dev.fairway.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fetches the public test sets into the layout that FAIRWAY_DATA names. */
@Command(
        name = "fetch",
        description = "Fetches the public test sets from their homes, and checks each file."
                + " Run it again to get what is missing or damaged.")
final class Fetch implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Where the sets go. Name it in FAIRWAY_DATA afterwards.")
    Path folder = Path.of("");

    @Option(names = "--sets", split = ",", description = "Only these sets.")
    List<String> sets = new ArrayList<>();

    @Option(names = "--mirror", description = "Asks for https://HOST/PATH as MIRROR/HOST/PATH.")
    @Nullable
    URI mirror;

    @Option(names = "--catalogue", description = "The folder of sources.tsv and the sets' references.")
    Path catalogue = Places.root().resolve("benchmarks/data");

    @Option(names = "--timeout", description = "Seconds for each download.")
    double timeout = 600;

    /** Returns 0 if the folder ends with every chosen file, and otherwise 1. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Source> sources = chosenSources();
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder");
        }
        for (String set : sources.stream().map(Source::set).distinct().toList()) {
            writeReference(set);
        }
        Downloader downloader = new Downloader(Models.duration(timeout), "check the network, or give a --mirror");
        int fetched = 0;
        int failed = 0;
        for (Source source : sources) {
            if (source.isIn(folder)) {
                continue;
            }
            try {
                source.store(downloader.get(mirrored(source.address())), folder);
                System.out.println(source.file());
                fetched++;
            } catch (Downloader.UnreachableException e) {
                throw e;
            } catch (IOException e) {
                System.err.println(source.file() + " is missing: " + Main.describe(e));
                failed++;
            }
        }
        System.out.printf(
                "%s has %d of %d files; %d were fetched now.%n",
                folder, sources.size() - failed, sources.size(), fetched);
        return failed == 0 ? 0 : 1;
    }

    private List<Source> chosenSources() throws IOException {
        List<Source> all = Source.read(catalogue.resolve("sources.tsv"));
        List<String> known = all.stream().map(Source::set).distinct().toList();
        for (String set : sets) {
            if (!known.contains(set)) {
                throw new IllegalArgumentException("no set '" + set + "': the sets are " + String.join(", ", known));
            }
        }
        return all.stream()
                .filter(source -> sets.isEmpty() || sets.contains(source.set()))
                .toList();
    }

    private URI mirrored(URI home) {
        return mirror == null ? home : Downloader.below(mirror, home.getHost() + home.getRawPath());
    }

    private void writeReference(String set) throws IOException {
        String text = reference(catalogue, set);
        Path file = folder.resolve(set).resolve("reference.tsv");
        if (text != null && !(Files.exists(file) && Files.readString(file).equals(text))) {
            Places.writeWhole(file, text);
        }
    }

    /** The text of a set's reference.tsv, if it has one. Netlib's is optima.tsv less its last column. */
    static @Nullable String reference(Path catalogue, String set) throws IOException {
        if (set.equals("netlib")) {
            return Files.readString(Places.root().resolve("netlib/optima.tsv")).replaceAll("(?m)\t[^\t\n]*$", "");
        }
        Path table = catalogue.resolve(set + ".tsv");
        return Files.exists(table) ? Files.readString(table) : null;
    }
}
