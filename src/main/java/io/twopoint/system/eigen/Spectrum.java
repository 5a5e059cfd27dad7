package io.twopoint.system.eigen;

import io.twopoint.core.Warning;
import java.util.List;

/** The modes that were found, in the order of the reply, and the warnings about the list as a whole. */
public record Spectrum<T>(List<T> modes, List<Warning> warnings) {}
