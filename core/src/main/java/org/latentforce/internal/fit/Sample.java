package org.latentforce.internal.fit;

import org.latentforce.internal.posterior.Draws;
import org.latentforce.internal.posterior.Origin;

/** A source of draws, with what it says of them. */
public record Sample(Draws draws, Origin origin) {}
