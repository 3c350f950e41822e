package org.latentforce.internal.engine.statistics;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** R-hat and the effective size of several sequences of equal length, laid end to end. */
final class SplitChains {
  /** Chains that mix need a few lags. Beyond this many, a Fourier transform finds all the rest. */
  private static final int DIRECT_LAGS = 256;

  private final int sequences;
  private final int length;
  private final double[] means;
  private final double[] centred;
  private double[] allLags = {};
  private double within;
  private double pooled;

  SplitChains(int sequences, int length) {
    this.sequences = sequences;
    this.length = length;
    means = new double[sequences];
    centred = new double[sequences * length];
  }

  /** Takes the values that the other methods then describe. */
  SplitChains load(double[] values) {
    double grandMean = 0;
    for (int s = 0; s < sequences; s++) {
      means[s] = centre(values, s * length, (s + 1) * length);
      grandMean += means[s] / sequences;
    }
    double between = 0;
    for (double mean : means) {
      between += (mean - grandMean) * (mean - grandMean) / (sequences - 1);
    }
    allLags = new double[0];
    double variance = autocovariance(0);
    within = variance * length / (length - 1);
    pooled = variance + between;
    return this;
  }

  private double centre(double[] values, int from, int to) {
    double first = values[from];
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] - first;
    }
    double mean = first + sum / length;
    for (int i = from; i < to; i++) {
      centred[i] = values[i] - mean;
    }
    return mean;
  }

  private boolean isConstant() {
    boolean constant = within == 0;
    for (double mean : means) {
      constant &= mean == means[0];
    }
    return constant;
  }

  double rhat() {
    return isConstant() ? 1 : Math.sqrt(pooled / within);
  }

  /** Sums pairs of autocorrelations by Geyer's initial monotone sequence, as Stan does. */
  double effectiveSize() {
    int draws = centred.length;
    if (isConstant()) {
      return draws;
    }
    double even = 1;
    double pair = even + autocorrelation(1);
    double leastPair = pair;
    double sum = 0;
    for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
      leastPair = Math.min(leastPair, pair);
      sum += leastPair;
      even = autocorrelation(lag);
      pair = even + autocorrelation(lag + 1);
    }
    // With no pair to sum, lag zero stands alone. The last even lag steadies antithetic chains.
    double time = -1 + 2 * (sum == 0 ? 1 : sum) + (pair >= 0 || even > 0 ? even : 0);
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  private double autocorrelation(int lag) {
    return 1 - (within - autocovariance(lag)) / pooled;
  }

  private double autocovariance(int lag) {
    if (lag >= DIRECT_LAGS) {
      if (allLags.length == 0) {
        allLags = Spectrum.laggedProducts(centred, length);
      }
      return allLags[lag] / centred.length;
    }
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      sum += laggedProduct(start, start + length - lag, lag);
    }
    return sum / centred.length;
  }

  private double laggedProduct(int from, int to, int lag) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += centred[i] * centred[i + lag];
    }
    return sum;
  }

  /** A class of its own, so that the transform is loaded only for chains that mix badly. */
  private static final class Spectrum {
    private Spectrum() {}

    static double[] laggedProducts(double[] centred, int length) {
      int padded = 4 * Integer.highestOneBit(length - 1);
      double[][] power = new double[2][padded];
      for (int start = 0; start < centred.length; start += length) {
        double[][] wave = new double[2][padded];
        System.arraycopy(centred, start, wave[0], 0, length);
        FastFourierTransformer.transformInPlace(
            wave, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = 0; i < padded; i++) {
          power[0][i] += wave[0][i] * wave[0][i] + wave[1][i] * wave[1][i];
        }
      }
      FastFourierTransformer.transformInPlace(
          power, DftNormalization.STANDARD, TransformType.INVERSE);
      return power[0];
    }
  }
}
