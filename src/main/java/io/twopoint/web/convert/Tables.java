package io.twopoint.web.convert;

import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.settings.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds tables from a request's data. Each method gives null at a fault, which it notes. */
final class Tables {
    private Tables() {}

    static @Nullable Table read(TableDto dto, Limits limits, Faults faults) {
        Interpolation interpolation =
                Words.read(dto.interpolation(), Interpolation.class, "interpolation", faults.at("interpolation"));
        return MeshFields.fits(dto.x().length, "rows", limits, faults)
                ? build(dto.x(), dto.values(), interpolation == null ? Interpolation.LINEAR : interpolation, faults)
                : null;
    }

    /** Values equally spaced from {@code start} to {@code end}, linear in between. */
    static @Nullable Table ofSamples(double[] values, double start, double end, Limits limits, Faults faults) {
        int last = values.length - 1;
        if (last < 1) {
            faults.add("An array needs two or more values, from the left end to the right. For a constant, send the"
                    + " number without brackets.");
            return null;
        } else if (!MeshFields.fits(values.length, "values", limits, faults)) {
            return null;
        } else if ((end - start) / last < 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)))) {
            faults.add("The values are closer together than doubles can tell apart. Shift the domain towards 0.");
            return null;
        }
        double[] x = new double[values.length];
        Arrays.setAll(x, i -> i == last ? end : start + (end - start) * ((double) i / last));
        return build(x, values, Interpolation.LINEAR, faults);
    }

    private static @Nullable Table build(double[] x, double[] values, Interpolation interpolation, Faults faults) {
        try {
            return Table.of(x, values, interpolation);
        } catch (IllegalArgumentException e) {
            faults.add(String.valueOf(e.getMessage()));
            return null;
        }
    }
}
