package io.twopoint.problem;

/** The fixed mesh that a caller asks for. */
public sealed interface MeshSpec {
    int intervals();

    /** A family of meshes, one for each n. */
    enum Family {
        UNIFORM,
        SHISHKIN,
        BAKHVALOV
    }

    record Generated(Family family, int intervals) implements MeshSpec {}

    /** The caller's own nodes: at least three, finite and strictly increasing. */
    record Nodes(double[] x) implements MeshSpec {
        @Override
        public int intervals() {
            return x.length - 1;
        }
    }
}
