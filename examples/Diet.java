import dev.fairway.Constraint;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.Locale;

/** The cheapest day's diet from three foods, in cents and servings, and what one more unit of each need would cost. */
public final class Diet {
    private Diet() {}

    public static void main(String[] args) {
        ModelBuilder diet = Model.builder();
        Variable oats = diet.variable("oats", 0, 4);
        Variable milk = diet.variable("milk", 0, 8);
        Variable pie = diet.variable("pie", 0, 2);
        diet.atLeast("energy", oats.times(110).plus(160, milk).plus(420, pie), 2000);
        diet.atLeast("protein", oats.times(4).plus(8, milk).plus(4, pie), 55);
        diet.minimise(oats.times(3).plus(9, milk).plus(20, pie));
        Model model = diet.build();

        Result result = Fairway.solve(model);
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }
        System.out.printf(Locale.ROOT, "The diet costs %.2f cents.%n", result.objective());
        for (Variable food : model.variables()) {
            System.out.printf(Locale.ROOT, "%.2f servings of %s%n", result.value(food), food.name());
        }
        for (Constraint need : model.constraints()) {
            System.out.printf(Locale.ROOT, "%.5f cents for a unit of %s%n", result.dual(need), need.name());
        }
    }
}
