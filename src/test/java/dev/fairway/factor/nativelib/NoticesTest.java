package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.jni.Blas;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The native jar has the notices of what it holds and loads. {@code .ci/notices} checks the distribution archive. */
class NoticesTest {
    @ParameterizedTest
    @CsvSource({
        "OpenBLAS.txt, The OpenBLAS Project",
        "GotoBLAS.txt, The University of Texas at Austin",
        "LAPACK.txt, The University of Tennessee",
        "LAPACKE.txt, Intel Corp",
        "JavaCPP.txt, Samuel Audet",
        "GCC.txt, GCC RUNTIME LIBRARY EXCEPTION",
        "GPL-2, Version 2",
        "GPL-3, Version 3",
        "LGPL-2.1, Version 2.1"
    })
    void hasEachLicenceAndNamesIt(String file, String words) throws IOException {
        assertHolds("licenses/" + file, Pattern.quote(words));
        assertHolds("NOTICE", Pattern.quote("licenses/" + file));
    }

    @Test
    void recordsEachPlatformsSuiteSparseAndItsSource() throws IOException {
        for (String platform : Natives.platforms()) {
            String file = "licenses/SuiteSparse-" + platform + ".txt";
            assertHolds(file, "SuiteSparse V: CHOLMOD V, AMD V ".replace(" V", " \\d+\\.\\d+\\.\\d+"));
            assertHolds(file, "Upstream source: https://\\S+\\d");
            assertHolds(file, "Patrick R\\. Amestoy");
            for (String library : Natives.blasLibraries(platform)) {
                assertHolds("NOTICE", Pattern.quote(library));
            }
        }
    }

    /** Other jars have a NOTICE too, so this looks in the native one alone. */
    private static void assertHolds(String file, String pattern) throws IOException {
        URL[] jar = {Blas.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(jar, null);
                InputStream in = loader.getResourceAsStream("META-INF/" + file)) {
            assertNotNull(in, file);
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            assertTrue(Pattern.compile(pattern).matcher(text).find(), file + " lacks " + pattern);
        }
    }
}
