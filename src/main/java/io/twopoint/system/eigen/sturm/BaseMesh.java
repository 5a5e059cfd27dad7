package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * The coarsest cells that a shot can cross, from which the {@link ShootingMesh} of each trial eigenvalue is refined. They
 * halve in width towards a singular end, and double towards an infinite one.
 *
 * @param tips for each end, from the innermost, the cells in which rounding or overflow hides the coefficients
 */
record BaseMesh(List<SturmEnd> ends, List<ShootingCell> cells, List<List<ShootingCell>> tips, MeshCriteria criteria) {
    static BaseMesh of(SturmDomain domain, List<SturmEnd> ends, MeshCriteria criteria) {
        CellDeque row = new CellDeque(domain.pieces());
        if (row.size() == 1) { // Each end needs a cell of its own.
            row.split(Side.RIGHT);
        }
        List<List<ShootingCell>> tips = new ArrayList<>();
        for (SturmEnd end : ends) {
            List<ShootingCell> tip = new ArrayList<>();
            if (end.isSingular) {
                List<ShootingCell> graded = end.graded(row.take(end.side), criteria.depth());
                int unusable = end.unusable(graded, criteria.noise());
                for (int k = graded.size() - 1; k >= 0; k--) {
                    if (k < unusable) {
                        tip.add(graded.get(k));
                    } else {
                        row.put(end.side, graded.get(k));
                    }
                }
            }
            while (end.isInfinite
                    && domain.farField(row.peek(end.side).span.piece()) == end.side
                    && !row.peek(end.side).isFinite()) {
                tip.add(0, row.take(end.side));
            }
            tips.add(tip);
        }
        return new BaseMesh(ends, row.toList(), tips, criteria);
    }
}
