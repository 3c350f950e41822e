package org.latentforce.internal.engine.guide;

/**
 * The arrays that a sweep works on. They are a pass's own, or a thread's for some of the nodes.
 *
 * @param first the node at which the path and the noise begin
 * @param firstGuided the node at which the gains and the futures begin
 */
record Window(
    Problem problem,
    double[] path,
    double[] noise,
    int first,
    double[] gains,
    double[] futures,
    int firstGuided) {
  int pathAt(int node) {
    return problem.path().start(node) - problem.path().start(first);
  }

  int noiseAt(int node) {
    return problem.noise().start(node) - problem.noise().start(first);
  }

  int gainAt(int node) {
    return problem.gainAt[node] - problem.gainAt[firstGuided];
  }

  int futureAt(int node) {
    return (node - firstGuided) * problem.compiled().future.size();
  }
}
