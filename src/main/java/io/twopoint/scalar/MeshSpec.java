package io.twopoint.scalar;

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

    /** The caller's own nodes: at least three, rising strictly from one end of the domain to the other. */
    record Nodes(double[] x) implements MeshSpec {
        @Override
        public int intervals() {
            return x.length - 1;
        }
    }
}
