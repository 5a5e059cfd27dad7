package io.twopoint.study.eigen;

import io.twopoint.core.Budget;
import io.twopoint.expression.Expr;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.solver.Output;
import io.twopoint.solver.Task;
import io.twopoint.solver.Wanted;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.eigen.DoubledForm;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import io.twopoint.system.output.Observer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is read from a mode, either in real numbers or in real and imaginary parts. */
record ModeView(CollocationEquations equations, Output output, Wanted wanted, Observer observer) {
    static ModeView of(EigenForm eigen, Task task, boolean isDoubled, Budget budget) {
        CanonicalForm form = isDoubled ? DoubledForm.of(eigen) : eigen.form();
        ComplexParts parts = isDoubled ? DoubledForm.source(eigen).parts() : new ComplexParts();
        Map<String, Expr> outputs = new LinkedHashMap<>();
        task.output().outputs().forEach((name, typed) -> {
            var split = RealForm.split(parts, typed, "outputs/" + name);
            if (parts.isComplex(typed)) {
                outputs.put(PartNames.re(name), split.re());
                outputs.put(PartNames.im(name), split.im());
            } else {
                outputs.put(name, split.re());
            }
        });
        Output output = task.output().withOutputs(outputs);
        Problem source = form.source();
        // The eigenvalue is reported beside the solution, and is not among its values.
        Wanted wanted = new Wanted(
                new Problem(
                        source.start(),
                        source.end(),
                        source.unknowns(),
                        source.equations(),
                        source.conditions(),
                        List.of(),
                        source.parameters()),
                output,
                false);
        return new ModeView(
                new CollocationEquations(form, budget),
                output,
                wanted,
                new Observer(form, wanted.quantities(), task.method().tolerance(), budget));
    }

    /** An iterate of the real form as one of this view, which may be the doubled one. */
    Iterate adopt(Iterate y) {
        Variables variables = equations.variables();
        if (y.variables().matches(variables)) {
            return y;
        }
        Iterate doubled = new Iterate(variables, y.partition(), y.mesh(), new double[variables.constants()]);
        for (int v = 0; v < y.variables().count(); v++) {
            int real =
                    variables.of(2 * y.variables().functionOf(v), y.variables().derivativeOf(v));
            System.arraycopy(y.stages(v), 0, doubled.stages(real), 0, y.stages(v).length);
            System.arraycopy(y.nodes(v), 0, doubled.nodes(real), 0, y.nodes(v).length);
        }
        return doubled;
    }
}
