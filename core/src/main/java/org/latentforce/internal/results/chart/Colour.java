package org.latentforce.internal.results.chart;

/** Okabe and Ito's colours, which stay distinct under colour blindness, and two neutrals. */
public enum Colour {
  BLUE("#0072b2"),
  VERMILION("#d55e00"),
  GREEN("#009e73"),
  PURPLE("#cc79a7"),
  ORANGE("#e69f00"),
  SKY("#56b4e9"),
  GREY("#767676"),
  BLACK("#1a1a1a");

  private final String code;

  Colour(String code) {
    this.code = code;
  }

  /** The colour of one of several series. They repeat after eight. */
  public static Colour of(int series) {
    return values()[series % values().length];
  }

  String code() {
    return code;
  }
}
