package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.InputStream;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The libraries that we load need nothing that RHEL 9 lacks, as binutils' readelf reads them. */
class PortabilityTest {
    /** The newest symbol versions of RHEL 9's glibc, and of GCC 11's libstdc++ and libgcc. */
    private static final Map<String, String> NEWEST =
            Map.of("GLIBC", "2.34", "GLIBCXX", "3.4.29", "CXXABI", "1.3.13", "GCC", "11.0");

    private static final Set<String> OF_THE_SYSTEM = Set.of(
            "ld-linux-x86-64.so.2",
            "ld-linux-aarch64.so.1",
            "libc.so.6",
            "libm.so.6",
            "libdl.so.2",
            "libpthread.so.0",
            "libstdc++.so.6",
            "libgcc_s.so.1");

    private static final Pattern LIBRARY = Pattern.compile("\\(NEEDED\\).*\\[(.*)]");
    private static final Pattern SYMBOL_VERSION = Pattern.compile("Name: (\\S+) +Flags");

    @TempDir
    Path folder;

    @Test
    void everyLibraryLoadsOnRhel9() throws Exception {
        for (String platform : Natives.platforms()) {
            List<String> theirs = Natives.blasLibraries(platform);
            List<String> resources = new ArrayList<>(List.of(Natives.library(platform)));
            theirs.forEach(name -> resources.add("/org/bytedeco/openblas/" + platform + "/" + name));
            for (String resource : resources) {
                String listing = readElf(resource);
                assertEquals(
                        List.of(),
                        needs(LIBRARY, listing).stream()
                                .filter(name -> !OF_THE_SYSTEM.contains(name) && !theirs.contains(name))
                                .toList(),
                        resource + " needs libraries that a server may lack");
                assertEquals(
                        List.of(),
                        tooNew(needs(SYMBOL_VERSION, listing)),
                        resource + " needs more than RHEL 9 has; if our code is not the cause, build on Debian 12");
            }
        }
    }

    @Test
    void laterAndUnknownVersionsAreTooNew() {
        List<String> later =
                List.of("GLIBC_2.35", "GLIBCXX_3.4.30", "CXXABI_1.3.15", "GCC_12.0.0", "GLIBC_ABI_DT_RELR");
        assertEquals(later, tooNew(later));
        assertEquals(List.of(), tooNew(List.of("GLIBC_2.4", "GLIBC_2.34", "GLIBCXX_3.4.9", "CXXABI_1.3", "GCC_4.2.0")));
    }

    /** The Fortran runtime's own versions come with it. */
    private static List<String> tooNew(List<String> versions) {
        return versions.stream()
                .filter(version -> !version.matches("(GFORTRAN|QUADMATH)_.*") && !rhel9Has(version))
                .toList();
    }

    private static boolean rhel9Has(String version) {
        int split = version.lastIndexOf('_');
        String newest = NEWEST.get(version.substring(0, split));
        String number = version.substring(split + 1);
        return newest != null
                && number.matches("[0-9.]+")
                && Version.parse(number).compareTo(Version.parse(newest)) <= 0;
    }

    private static List<String> needs(Pattern pattern, String listing) {
        List<String> found =
                pattern.matcher(listing).results().map(match -> match.group(1)).toList();
        assertFalse(found.isEmpty(), "every library needs libc, but readelf shows nothing like " + pattern);
        return found;
    }

    private String readElf(String resource) throws Exception {
        Path file = folder.resolve("library");
        try (InputStream in = getClass().getResourceAsStream(resource)) {
            assertNotNull(in, resource);
            Files.write(file, in.readAllBytes());
        }
        ProcessBuilder builder =
                new ProcessBuilder("readelf", "--wide", "--dynamic", "--version-info", file.toString());
        builder.environment().put("LC_ALL", "C");
        Process process = builder.redirectErrorStream(true).start();
        String listing = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), listing);
        return listing;
    }
}
