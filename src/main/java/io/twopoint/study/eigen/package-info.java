/** The modes of an eigenvalue problem, as solutions with outputs and errors. */
@NullMarked
package io.twopoint.study.eigen;

import org.jspecify.annotations.NullMarked;
