package consumer;

import dev.fairway.Backend;
import dev.fairway.Fairway;
import dev.fairway.Options;
import dev.fairway.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Solves a file on the back end named. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        Options options = Options.defaults().withBackend(Backend.valueOf(args[0]));
        Result result = Fairway.solve(Fairway.read(Path.of(args[1])), options);
        System.out.printf(
                Locale.ROOT,
                "%s %.2f %s %s%n",
                result.status(),
                result.objective(),
                result.backend(),
                result.message());
    }
}
