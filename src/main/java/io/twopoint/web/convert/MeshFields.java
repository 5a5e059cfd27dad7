package io.twopoint.web.convert;

import io.twopoint.core.Numbers;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ArrayValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code n} and {@code mesh}. Each method gives null at a fault, which it notes. */
final class MeshFields {
    private MeshFields() {}

    /** The mesh of a solve that is known to need one. */
    static @Nullable MeshSpec read(ProblemDto dto, Limits limits, Faults faults) {
        Integer n = dto.n();
        if (dto.mesh() instanceof ArrayValue nodes) {
            int intervals = nodes.values().length - 1;
            if (n != null && n != intervals) {
                faults.at("n").add("mesh has " + (intervals + 1) + " nodes, so n is " + intervals + ". Remove n.");
            }
            return nodes(nodes.values(), limits, faults.at("mesh"));
        }
        MeshSpec.Family family = family(dto, faults);
        if (n == null) {
            if (dto.mesh() != null || !faults.at("mesh").any()) {
                faults.at("n")
                        .addIfFirst("A fixed mesh needs n, the number of intervals, such as 100. To have the mesh"
                                + " chosen for you, remove scheme and mesh.");
            }
            return null;
        }
        return isIntervalCount(n, limits, faults.at("n")) ? new MeshSpec.Generated(family, n) : null;
    }

    static MeshSpec.Family family(ProblemDto dto, Faults faults) {
        String word = dto.mesh() instanceof TextValue text ? text.text() : null;
        return Objects.requireNonNullElse(
                Words.read(word, MeshSpec.Family.class, "mesh", faults.at("mesh")), MeshSpec.Family.UNIFORM);
    }

    static boolean isIntervalCount(int n, Limits limits, Faults faults) {
        if (n < 2) {
            faults.add("A mesh needs at least 2 intervals.");
        } else if (n > limits.intervals()) {
            faults.add("A mesh may have at most " + limits.intervals() + " intervals (bvp.limits.intervals).");
        }
        return n >= 2 && n <= limits.intervals();
    }

    /** No array may be longer than the nodes of the largest mesh. */
    static boolean fits(int length, String things, Limits limits, Faults faults) {
        long most = limits.intervals() + 1L;
        if (length > most) {
            faults.add("There are " + length + " " + things + ", and the limit is " + most
                    + " (bvp.limits.intervals + 1).");
        }
        return length <= most;
    }

    private static @Nullable MeshSpec nodes(double[] x, Limits limits, Faults faults) {
        if (x.length < 3) {
            faults.add("A mesh needs at least 3 nodes, both ends included.");
            return null;
        }
        for (int i = 1; i < x.length; i++) {
            if (x[i] <= x[i - 1]) {
                faults.at(i)
                        .add("The nodes have to rise strictly, but " + Numbers.precise(x[i]) + " follows "
                                + Numbers.precise(x[i - 1]) + ". Sort them, and remove repeats.");
                return null;
            }
        }
        return fits(x.length, "nodes", limits, faults) ? new MeshSpec.Nodes(x) : null;
    }
}
