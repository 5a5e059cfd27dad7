/** HTTP: the only package that sees Spring, Jackson or Micrometer. */
@NullMarked
package io.twopoint.web;

import org.jspecify.annotations.NullMarked;
