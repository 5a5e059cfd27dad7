package io.twopoint.web.request;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of a map is null where the reader found a fault in it, so that its name still counts as declared. */
@Schema(
        name = "Problem",
        description = "A boundary value problem: the coefficients of -a u'' + b u' + c u = f, or an `equation`, or"
                + " several `equations`; with `left` and `right`, or with `conditions`. A field that is null, an empty"
                + " list or an empty map counts as absent. A field that is unknown, or that the scheme would ignore, is"
                + " refused.")
public record ProblemDto(
        @Schema(
                description = "The two ends of the interval, rising: numbers, or expressions such as `2*pi` or `L`."
                        + " Either may be `inf` or `-inf`. [0, 1] if absent.")
        @Nullable
        List<Scalar> domain,

        @Schema(description = "a, 1 if absent. If it is negative throughout, the equation is multiplied by -1.")
        @Nullable
        Coefficient diffusion,

        @Schema(description = "b, 0 if absent.") @Nullable Coefficient advection,
        @Schema(description = "c, 0 if absent.") @Nullable Coefficient reaction,

        @Schema(description = "f, 0 if absent. Its expression may hold point sources, as in `5*delta(x - 0.3)`.")
        @Nullable
        Coefficient source,

        @Schema(
                description = "`standard` (if absent), or `conservative` for -(a u')' + b u' + c u = f, which keeps"
                        + " the flux a u' continuous where a jumps.")
        @Nullable
        String form,

        @Schema(
                description = "An equation of order 1 to 8, linear or not, such as `(k*u')' = h*(u - 20)`, in place of"
                        + " the coefficients and `form`. The name that carries primes is the unknown.")
        @Nullable
        String equation,

        @Schema(
                description =
                        "Coupled equations, one for each unknown, in place of `equation`. Each may be of any order"
                                + " up to 8, or algebraic. The reply then has the unknowns in `curves`.")
        @Nullable
        List<String> equations,

        @Schema(
                description = "Names of unknowns. Needed only for one that carries no prime anywhere. These come first"
                        + " in the reply, and the others follow in their order of appearance.")
        @Nullable
        List<String> unknowns,

        @Schema(
                description = "Named parts of formulas, in any order, such as `q`: `-k*T'`. They may hold unknowns, and"
                        + " take primes and points: `q'`, `q(0)`.")
        @Nullable
        Map<String, @Nullable String> definitions,

        @Schema(description = "The name of the independent variable, `x` if absent.") @Nullable
        String variable,

        @Schema(description = "Named constants, for use in every expression.") @Nullable
        Map<String, @Nullable Double> parameters,

        @Schema(description = "Named tables, which expressions call like functions: `k(x)`, `k(u)`.") @Nullable
        Map<String, @Nullable TableDto> tables,

        @Schema(
                description = "The value of u at the left end, or a condition there such as `u' = 0`. Needed unless"
                        + " `conditions` is given.")
        @Nullable
        Scalar left,

        @Schema(
                description = "The value of u at the right end, or a condition there such as"
                        + " `-k*u' = h*(u - 20)`. At both ends u' is the derivative towards the right. Needed"
                        + " unless `conditions` is given.")
        @Nullable
        Scalar right,

        @Schema(
                description = "In place of `left` and `right`: as many conditions as the orders add up to, and one more"
                        + " for each of `solveFor`. Each relates values at any points and integrals, as `u'(0) = 2*u(1)` or"
                        + " `integral(u) = 1`; or it is `periodic`, or `bounded(0)` at a singular end.")
        @Nullable
        List<String> conditions,

        @Schema(
                description = "Parameters to be found. Each starts from its value in `parameters`, or from 1. It may"
                        + " stand anywhere, also in `domain`.")
        @Nullable
        List<String> solveFor,

        @Schema(
                description = "`central`, `upwind`, `fitted` or `ilin` on a fixed mesh, or `adaptive`. If absent:"
                        + " adaptive without `n` or `mesh`; with them, central where the Péclet condition holds and"
                        + " ilin where it does not.")
        @Nullable
        String scheme,

        @Schema(description = "For `fitted`: the factor κ on the diffusion, as an expression in `Pe`.") @Nullable
        String upwindFunction,

        @Schema(description = "The number of intervals of a fixed mesh, 2 or more. It has n + 1 nodes.") @Nullable
        Integer n,

        @Schema(description = "The fixed mesh, `uniform` if absent.") @Nullable
        MeshChoice mesh,

        @Schema(
                description = "For `adaptive`: the largest error allowed anywhere, relative to max |u|, and"
                        + " likewise for each unknown and each output. From 1e-13 to 1e-2, and 1e-8 if absent.")
        @Nullable
        Double tolerance,

        @Schema(
                description = "For a nonlinear problem: where Newton's method starts, which picks the solution if"
                        + " there are several.")
        @Nullable
        Coefficient guess,

        @Schema(description = "As `guess`, by the name of each unknown that needs one.") @Nullable
        Map<String, @Nullable Coefficient> guesses,

        @Schema(description = "For a nonlinear problem: a parameter to step.") @Nullable
        ContinuationDto continuation,

        @Schema(description = "A known solution, as an expression, to measure the error against.") @Nullable
        String exact,

        @Schema(
                description = "Named expressions to work out from the solution. One that depends on the variable is a"
                        + " curve, such as `-k*T'`; any other is a value, such as `T'(0)`, `integral(T)` or `max(T)`.")
        @Nullable
        Map<String, @Nullable String> outputs,

        @Schema(description = "For `adaptive`: names of parameters to differentiate every unknown and every output by.")
        @Nullable
        List<String> sensitivities,

        @Schema(description = "Points of the domain to report at, in place of the nodes.")
        double @Nullable [] at,

        @Schema(description = "Extra arrays to return: any of `derivative`, `exact`, `truncation`, `matrix`.") @Nullable
        List<String> include,

        @Schema(description = "False leaves out `truncation`, `error` and `stability`, and the time they take.")
        @Nullable
        Boolean diagnostics) {}
