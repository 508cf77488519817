package dev.fairway.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.fairway.Accuracy;
import dev.fairway.Fraction;
import dev.fairway.Model;
import dev.fairway.Program;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Sense;
import dev.fairway.io.Footprint;
import dev.fairway.io.ReadMeter;
import dev.fairway.sparse.DoubleList;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** An answer read from JSON, streamed into vectors by the model's names. Fields that prove nothing are skipped. */
final class StoredAnswer {
    private static final int NEWEST_FORMAT = 1;

    /** Begins the name of a field that holds fractions. */
    private static final String EXACT = "exact_";

    /** The fields of a column or row that hold a fraction, which may be far longer than any other number. */
    private static final Set<String> FRACTIONS =
            Set.of("exact_value", "exact_reduced_cost", "exact_activity", "exact_dual");

    /** The most fields of the answer itself, whose names are kept to find repeats. */
    private static final int MAX_FIELDS = 1000;

    String status = "";
    double objective = Double.NaN;
    double tolerance = Double.NaN;
    boolean relax;

    @Nullable
    Sense sense;

    /** Read only for an exact check. */
    @Nullable
    Fraction exactObjective;

    boolean claimsExact;

    final Vector values;
    final Vector duals;
    final Vector farkas;
    final Vector ray;

    /** Describes the first name that the model does not have. */
    @Nullable
    String stranger;

    /** For a semidefinite program, the fields "x" and "ray" as one list each, and "Y" and "farkas" as one a block. */
    final Map<String, double[][]> lists = new HashMap<>();

    private final boolean semidefinite;
    private final boolean exact;
    private final String file;
    private final JsonParser json;
    private final ReadMeter meter;

    /** The numbers given for the columns or for the rows. The others are zero. */
    static final class Vector {
        final double[] numbers;
        final BitSet given = new BitSet();
        private final ToIntFunction<String> positions;

        /** For an exact check, by name: the numbers at face value, and the fractions beside them. */
        private final Map<String, Fraction> decimals = new HashMap<>();

        private final Map<String, Fraction> fractions = new LinkedHashMap<>();

        Vector(int size, ToIntFunction<String> positions) {
            this.numbers = new double[size];
            this.positions = positions;
        }

        List<Fraction> fractions() {
            List<Fraction> all = new ArrayList<>(Collections.nCopies(numbers.length, Fraction.parse("0")));
            decimals.forEach((name, number) -> all.set(positions.applyAsInt(name), number));
            fractions.forEach((name, number) -> all.set(positions.applyAsInt(name), number));
            return all;
        }

        /** The first name whose number is not the nearest double of its fraction. */
        @Nullable
        String unlike() {
            for (Map.Entry<String, Fraction> entry : fractions.entrySet()) {
                Fraction decimal = decimals.get(entry.getKey());
                if (decimal != null && decimal.doubleValue() != entry.getValue().doubleValue()) {
                    return entry.getKey();
                }
            }
            return null;
        }
    }

    private StoredAnswer(String file, JsonParser json, Program program, boolean exact, ReadMeter meter) {
        this.meter = meter;
        this.exact = exact;
        this.file = file;
        this.json = json;
        semidefinite = program instanceof SemidefiniteModel;
        Model model = program instanceof Model linear ? linear : Model.builder().build();
        ToIntFunction<String> column = name -> model.variable(name).index();
        ToIntFunction<String> row = name -> model.constraint(name).index();
        values = new Vector(model.variables().size(), column);
        ray = new Vector(model.variables().size(), column);
        duals = new Vector(model.constraints().size(), row);
        farkas = new Vector(model.constraints().size(), row);
    }

    static StoredAnswer read(InputStream in, String file, Program program, boolean exact, ReadMeter meter)
            throws IOException {
        // Nearly every field name occurs once, so a table of them would only waste memory.
        JsonFactory factory = JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
        try (JsonParser json = factory.createParser(meter.watched(in))) {
            StoredAnswer answer = new StoredAnswer(file, json, program, exact, meter);
            answer.readObject();
            return answer;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String reason = e.getOriginalMessage();
            int detail = reason.indexOf(": ");
            throw new IOException(
                    file + (place == null ? "" : ":" + place.getLineNr()) + ": not valid JSON: "
                            + (detail < 0 ? reason : reason.substring(0, detail)),
                    e);
        } catch (CharConversionException e) {
            throw new IOException(file + ": not valid JSON: it is not text", e);
        }
    }

    private void readObject() throws IOException {
        require(json.nextToken() == JsonToken.START_OBJECT, "an answer is a JSON object, as 'solve --json' prints");
        Set<String> seen = new HashSet<>();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            require(seen.add(field), "'" + field + "' is given twice");
            require(seen.size() <= MAX_FIELDS, "the answer has more than the limit of " + MAX_FIELDS + " fields");
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            if (semidefinite && (field.equals("x") || field.equals("ray"))) {
                lists.put(field, new double[][] {readList(field)});
            } else if (semidefinite && (field.equals("Y") || field.equals("farkas"))) {
                lists.put(field, readBlocks(field));
            } else {
                readField(field);
            }
        }
        require(!status.isEmpty(), "the answer has no 'status'");
        require(json.nextToken() == null, "there is more than one answer; check takes one");
    }

    private void readField(String field) throws IOException {
        switch (field) {
            case "format_version" -> {
                double version = number(field);
                require(
                        version >= 1 && version <= NEWEST_FORMAT,
                        "the answer is in format version " + json.getText() + ", and this Fairway reads up to "
                                + NEWEST_FORMAT);
            }
            case "status" -> {
                require(json.hasToken(JsonToken.VALUE_STRING), "'status' must be a string");
                status = json.getText();
            }
            case "objective" -> objective = number(field);
            case "tolerance" -> {
                tolerance = number(field);
                require(tolerance > 0 && tolerance < 1, "'tolerance' must be above 0 and below 1");
            }
            case "relax" -> {
                require(json.currentToken().isBoolean(), "'relax' must be true or false");
                relax = json.getBooleanValue();
            }
            case "sense" -> {
                require(ModelInput.SENSE.choices().contains(json.getText()), "'sense' must be min or max");
                sense = ModelInput.sense(json.getText());
            }
            case "columns" -> readVector(field, "value", values);
            case "rows" -> readVector(field, "dual", duals);
            case "farkas" -> readVector(field, "value", farkas);
            case "ray" -> readVector(field, "value", ray);
            case "accuracy" -> {
                claimsExact = json.getText().equals(Accuracy.EXACT.toString());
                json.skipChildren();
            }
            default -> readExactField(field);
        }
    }

    private void readExactField(String field) throws IOException {
        switch (exact ? field : "") {
            case "exact_objective" -> exactObjective = fraction(field);
            case "exact_farkas" -> readVector(field, "value", farkas);
            case "exact_ray" -> readVector(field, "value", ray);
            default -> skip(field);
        }
    }

    /** A certificate's fractions are not idle text, even where they go unread. */
    private void skip(String field) throws IOException {
        if (json.isExpectedStartObjectToken() && (field.equals("exact_farkas") || field.equals("exact_ray"))) {
            for (int left = values.numbers.length + duals.numbers.length; json.nextFieldName() != null; left--) {
                if (json.nextToken() == JsonToken.VALUE_STRING && left > 0) {
                    meter.excuse(json.getTextLength());
                    meter.keep(0);
                }
                json.skipChildren();
            }
        }
        json.skipChildren();
    }

    /** Each entry is a number, or an object that has the number under the key. */
    private void readVector(String field, String key, Vector vector) throws IOException {
        require(json.isExpectedStartObjectToken(), "'" + field + "' must be an object with an entry for each name");
        BitSet named = new BitSet();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            int position;
            try {
                position = vector.positions.applyAsInt(name);
            } catch (NoSuchElementException e) {
                stranger = stranger != null ? stranger : e.getMessage() + ", which the answer has in '" + field + "'";
                json.skipChildren();
                continue;
            }
            if (named.get(position)) {
                throw malformed("'" + name + "' is given twice in '" + field + "'");
            }
            named.set(position);
            meter.keep(0);
            if (json.isExpectedStartObjectToken()) {
                readMembers(name, key, position, vector);
            } else {
                readEntry(name, field.startsWith(EXACT), position, vector);
            }
        }
    }

    private void readMembers(String name, String key, int position, Vector vector) throws IOException {
        Set<String> seen = new HashSet<>();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            boolean isNew = (field.equals(key) || FRACTIONS.contains(field)) && seen.add(field);
            if (isNew && json.hasToken(JsonToken.VALUE_STRING)) {
                meter.excuse(json.getTextLength());
            }
            if (!field.equals(key) && !(exact && field.equals(EXACT + key))) {
                json.skipChildren();
            } else if (isNew) {
                readEntry(name, !field.equals(key), position, vector);
            } else {
                throw malformed("'" + field + "' is given twice for '" + name + "'");
            }
        }
    }

    private void readEntry(String name, boolean isFraction, int position, Vector vector) throws IOException {
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return;
        }
        vector.given.set(position);
        if (!isFraction) {
            vector.numbers[position] = number(name);
        }
        if (exact) {
            meter.hold(Footprint.EXACT_NUMBER + json.getTextLength() / 2);
            if (isFraction && json.getParsingContext().getNestingDepth() == 2) {
                // A member of an entry has been excused already.
                meter.excuse(json.getTextLength());
            }
            (isFraction ? vector.fractions : vector.decimals).put(name, fraction(name));
        }
    }

    private Fraction fraction(String name) throws IOException {
        try {
            return Fraction.parse(json.getText());
        } catch (IllegalArgumentException e) {
            throw malformed("the exact number of '" + name + "' cannot be read: " + e.getMessage());
        }
    }

    private double[][] readBlocks(String field) throws IOException {
        require(json.isExpectedStartArrayToken(), "'" + field + "' must be a list of blocks");
        List<double[]> blocks = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            meter.keep(2 * Footprint.NUMBER);
            blocks.add(readList(field));
        }
        return blocks.toArray(new double[0][]);
    }

    /** The numbers of a list, or of a list of rows. */
    private double[] readList(String field) throws IOException {
        require(json.isExpectedStartArrayToken(), "'" + field + "' must be made of lists of numbers");
        DoubleList numbers = new DoubleList();
        int depth = 1;
        while (depth > 0) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.END_ARRAY) {
                depth--;
            } else if (token == JsonToken.START_ARRAY && depth == 1) {
                depth++;
            } else {
                meter.keep(Footprint.NUMBER);
                numbers.add(number(field));
            }
        }
        return numbers.toArray();
    }

    private double number(String name) throws IOException {
        if (!json.currentToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
            throw malformed("'" + name + "' must have a finite number");
        }
        return json.getDoubleValue();
    }

    private void require(boolean condition, String reason) throws IOException {
        if (!condition) {
            throw malformed(reason);
        }
    }

    private IOException malformed(String reason) {
        return new IOException(file + ":" + json.currentLocation().getLineNr() + ": " + reason);
    }
}
