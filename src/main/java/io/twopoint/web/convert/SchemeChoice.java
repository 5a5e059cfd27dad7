package io.twopoint.web.convert;

import io.twopoint.core.Numbers;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.solver.Method;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The scheme and mesh that a request asks for.
 *
 * @param scheme none if it is left to the solver
 * @param mesh none for the adaptive scheme
 * @param fitted whether the scheme {@code fitted} will run, and so needs {@code upwindFunction}
 */
record SchemeChoice(@Nullable Scheme scheme, @Nullable MeshSpec mesh, boolean fitted, double tolerance) {
    /** Lets the rest of a request be checked when its mesh has a fault. */
    static final int STAND_IN_INTERVALS = 2;

    private static final double MAX_TOLERANCE = 1e-2;

    static SchemeChoice read(ProblemDto dto, Limits limits, Faults faults) {
        Scheme scheme = Words.read(dto.scheme(), Scheme.class, "scheme", faults.at("scheme"));
        boolean meshGiven = dto.n() != null
                || dto.mesh() != null
                || faults.at("n").any()
                || faults.at("mesh").any();
        if (scheme == Scheme.ADAPTIVE || (scheme == null && !meshGiven)) {
            refuseMesh(
                    dto,
                    "The adaptive scheme makes its own mesh. Remove this field, or choose a fixed scheme.",
                    faults);
            return new SchemeChoice(scheme, null, false, tolerance(dto.tolerance(), faults.at("tolerance")));
        }
        if (dto.tolerance() != null) {
            faults.at("tolerance")
                    .add("Only the adaptive scheme has a tolerance; on a fixed mesh, n sets the accuracy."
                            + " Remove tolerance, or remove scheme, n and mesh.");
        }
        MeshSpec mesh = MeshFields.read(dto, limits, faults);
        return new SchemeChoice(
                scheme,
                mesh == null ? new MeshSpec.Generated(MeshSpec.Family.UNIFORM, STAND_IN_INTERVALS) : mesh,
                scheme == Scheme.FITTED,
                Method.DEFAULT_TOLERANCE);
    }

    /** For a route that has no fixed meshes. */
    static SchemeChoice adaptiveOnly(ProblemDto dto, Faults faults) {
        Scheme scheme = Words.read(dto.scheme(), Scheme.class, "scheme", faults.at("scheme"));
        String detail = "This route only solves adaptively, and makes its own mesh. Remove this field.";
        if (scheme != null && scheme != Scheme.ADAPTIVE) {
            faults.at("scheme").add(detail);
        }
        refuseMesh(dto, detail, faults);
        return new SchemeChoice(null, null, false, tolerance(dto.tolerance(), faults.at("tolerance")));
    }

    private static void refuseMesh(ProblemDto dto, String detail, Faults faults) {
        faults.at("n").addIfGiven(dto.n(), detail);
        faults.at("mesh").addIfGiven(dto.mesh(), detail);
    }

    private static double tolerance(@Nullable Double given, Faults faults) {
        if (given == null) {
            return Method.DEFAULT_TOLERANCE;
        } else if (given < AdaptiveSolver.FINEST || given > MAX_TOLERANCE) {
            faults.add("The tolerance has to be from 1e-13 to 1e-2, but it is " + Numbers.precise(given) + ".");
            return Method.DEFAULT_TOLERANCE;
        }
        return given;
    }
}
