package io.twopoint.system.branch;

import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;

/**
 * A point where another branch crosses.
 *
 * @param mode the null vector of the bordered Jacobian, along which the other branch leaves
 * @param norm of the curve there
 * @param turnsBack whether the parameter has an extremum there on the branch that is being followed
 */
public record Crossing(Located place, Iterate mode, ScaledNorm norm, boolean turnsBack) {}
