/**
 * Contract tests for plugin authors. Extend the contract for each kind of component in a JUnit 5
 * test class, say how to make the component, and inherit the tests. {@link
 * org.latentforce.testkit.Components} makes a component from its factory, and {@link
 * org.latentforce.testkit.Point} evaluates and differentiates formulas.
 *
 * <p>Every test has a fixed seed. Those that vary arguments or run chains print theirs, and the
 * system property {@code latentforce.testkit.seed} sets it to another number, or to {@code random}.
 * Later releases may add tests of rules that the SPI already states.
 */
@NullMarked
package org.latentforce.testkit;

import org.jspecify.annotations.NullMarked;
