package io.twopoint.system.eigen.sturm;

import io.twopoint.polynomial.GaussRule;

/**
 * What a shooting mesh has to meet for a tolerance: how wide its cells may be, and how near it must come to a singular
 * or infinite end.
 *
 * @param level 0 at first, and one more each time that the tolerance was missed
 * @param isHalved whether it is the mesh of the comparison, with every cell halved and every cut further out
 */
record MeshCriteria(double tolerance, int level, boolean isHalved) {
    MeshCriteria halved() {
        return new MeshCriteria(tolerance, level, true);
    }

    /** The most radians or e-folds in a cell. Between its nodes, the error of a wave of r radians is about (r/17)^11. */
    double radians() {
        return Math.min(3, 14 * Math.pow(tolerance, 1.0 / GaussRule.TERMS)) / Math.pow(1.5, level);
    }

    /** The relative error of a coefficient's polynomial. Two integrations make that of the mode far smaller. */
    double tail() {
        return Math.max(1e-14, Math.min(1e-5, 100 * tolerance) / Math.pow(100, level));
    }

    /** How far a mode must have decayed where it is cut off. */
    double eFolds() {
        return 4 - Math.log(Math.min(tolerance, 1e-6)) + 12 * level + (isHalved ? 4 : 0);
    }

    /** How often the cell at a singular end is halved. */
    int depth() {
        return Math.min(120, 40 * (level + 1)) + (isHalved ? 8 : 0);
    }

    /** Towards a singular end, the shot stops where rounding changes the coefficients by this fraction. */
    double noise() {
        return isHalved ? 1e-5 : 1e-6;
    }
}
