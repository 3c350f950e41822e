package org.latentforce.internal.analysis.prediction;

import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.table.Table;

/**
 * One simulated data set with its truth. Nobody changes its arrays.
 *
 * @param dataset gives the nodes
 * @param scalars the true value of each of the model's scalars
 * @param paths the true values of each of the model's paths, at the nodes that are shown
 * @param truth the same path, as a draw
 * @param observed the mesh, with the cells that were drawn
 * @param table the rows that were given, with the columns that the model reads
 */
public record Simulation(
    Dataset dataset, double[] scalars, double[][] paths, Draws truth, Mesh observed, Table table) {}
