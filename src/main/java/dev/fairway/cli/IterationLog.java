package dev.fairway.cli;

import dev.fairway.Model;
import dev.fairway.Program;
import dev.fairway.Progress;
import dev.fairway.SemidefiniteModel;
import dev.fairway.model.Numerals;
import dev.fairway.report.Figures;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The table of iterations on standard error. Cheap steps such as pivots get a line a second, and one at the end. */
final class IterationLog implements Consumer<Progress> {
    private static final String HEADING =
            "   iter   primal objective     dual objective  primal res  dual res        mu        time";

    /** How many steps of a method with a barrier parameter are all shown. */
    private static final int UNTHROTTLED = 200;

    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Terminal terminal;
    private final boolean shown;
    private Duration due = Duration.ZERO;
    private @Nullable Progress withheld;

    IterationLog(Terminal terminal, boolean shown) {
        this.terminal = terminal;
        this.shown = shown;
    }

    static String size(Model model) {
        return Figures.count(model.constraints().size(), "row") + ", "
                + Figures.count(model.variables().size(), "column") + ", "
                + Figures.count(model.matrix().nonzeros(), "nonzero");
    }

    void start(String file, Program program, Duration reading) {
        if (shown) {
            String size =
                    program instanceof Model model ? size(model) : SemidefiniteText.size((SemidefiniteModel) program);
            terminal.log(file + ": " + size + "; read in " + Figures.seconds(reading));
        }
    }

    @Override
    public void accept(Progress step) {
        if (!shown) {
            return;
        }
        if (step.iteration() == 0) {
            finish();
            terminal.log(step.method().toString());
            terminal.log(HEADING);
        }
        withheld = step;
        boolean costly = !Double.isNaN(step.mu()) && step.iteration() <= UNTHROTTLED;
        if (costly || step.iteration() == 0 || step.elapsed().compareTo(due) >= 0) {
            finish();
        }
    }

    /** Shows the latest step, unless it has been shown. */
    void finish() {
        Progress step = withheld;
        if (step != null) {
            terminal.log(Figures.right(Long.toString(step.iteration()), 7)
                    + Figures.right(Numerals.scientific(step.primalObjective(), 10), 19)
                    + Figures.right(Numerals.scientific(step.dualObjective(), 10), 19)
                    + Figures.right(Numerals.scientific(step.primalResidual(), 2), 12)
                    + Figures.right(Numerals.scientific(step.dualResidual(), 2), 10)
                    + Figures.right(Numerals.scientific(step.mu(), 2), 10)
                    + Figures.right(Figures.seconds(step.elapsed()), 12));
            due = step.elapsed().plus(INTERVAL);
            withheld = null;
        }
    }
}
