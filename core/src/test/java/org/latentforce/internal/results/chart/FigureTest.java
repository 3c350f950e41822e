package org.latentforce.internal.results.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class FigureTest {
  private static final Style LINE = Style.line(Colour.BLUE);

  @Test
  void aLongSeriesIsReducedButKeepsItsSpike() {
    double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
    double[] y = new Random(1).doubles(x.length, 0, 0.2).toArray();
    y[77_777] = 1;
    for (Mark mark :
        List.of(
            new Line(x, y, LINE),
            new Band(x, new double[x.length], y, LINE),
            new Points(x, y, LINE))) {
      String drawn = draw(mark, 100_000);
      assertThat(drawn.length()).isLessThan(25_000);
      assertThat(points(drawn))
          .filteredOn(point -> point[1] < 75)
          .singleElement()
          .satisfies(
              point -> assertThat(point).containsExactly(new double[] {777.8, 0}, within(1.5)));
    }
  }

  @Test
  void aLineBreaksAtNanAndAnInfiniteBandRunsOffTheEdge() {
    double[] x = {0, 1, 2, 3, 4};
    double[] y = {0.1, 0.2, Double.NaN, 0.4, 0.5};
    assertThat(draw(new Line(x, y, LINE), 4)).contains("M0 90L0 90L250 80M750 60L750 60L1000 50");
    double[] upper = {1, 1, 1, Double.POSITIVE_INFINITY, 1};
    assertThat(points(draw(new Band(x, new double[5], upper, LINE), 4)))
        .anyMatch(point -> point[0] == 750 && point[1] < -1000);
  }

  @Test
  void anyValuesOnAnyAxesGiveAWellFormedPicture() throws Exception {
    double[] awkward = {
      0,
      -0.0,
      1,
      1 + 2e-16,
      1 + 1e-13,
      -5,
      1e-6,
      1e6,
      1.7e12,
      1e-290,
      1e299,
      -1e299,
      Double.MIN_VALUE,
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    List<Function<String, Axis>> axes =
        List.of(Axis::linear, Axis::log, Axis::calendar, Axis::bare);
    Random random = new Random(2);
    for (int i = 0; i < 1500; i++) {
      int size = random.nextInt(4);
      double[] x = random.ints(size, 0, awkward.length).mapToDouble(k -> awkward[k]).toArray();
      double[] y = random.ints(size, 0, awkward.length).mapToDouble(k -> awkward[k]).toArray();
      Chart chart =
          new Chart("", axes.get(i % 4).apply("x"), axes.get(i / 4 % 4).apply("y"))
              .line(x, y, LINE)
              .band(x, x, y, LINE)
              .points(x, y, LINE)
              .intervals(x, x, y, LINE)
              .bars(x, Arrays.copyOf(y, Math.max(0, size - 1)), LINE);
      String svg = new Figure("figure", List.of(chart), 1, 280, 200).svg();
      assertThat(svg).doesNotContain("NaN", "Infinity", "width=\"-").hasSizeLessThan(6000);
      if (i % 50 == 0) {
        assertThat(parse(svg).getDocumentElement().getTagName()).isEqualTo("svg");
      }
    }
  }

  @Test
  void textStaysText() throws Exception {
    String hostile = "<b a=\"1\">&'" + (char) 1 + (char) 0xd800 + (char) 0x202e;
    String shown = "<b a=\"1\">&'␁" + (char) 0xfffd + (char) 0xfffd;
    double[] values = {1, 2};
    Chart chart =
        new Chart(hostile, Axis.linear(hostile), Axis.linear(hostile))
            .note(hostile)
            .line(values, values, LINE.label(hostile));
    Figure figure = new Figure(hostile, List.of(chart), 1, 720, 240);
    Document document = parse(figure.svg());
    assertThat(document.getElementsByTagName("b").getLength()).isZero();
    assertThat(document.getDocumentElement().getTextContent().split(Pattern.quote(shown), -1))
        .hasSize(7);
    for (String element : List.of(figure.panels().get(0), figure.legend().get(0))) {
      assertThat(parse(element).getDocumentElement().getAttribute("aria-label")).isEqualTo(shown);
    }
  }

  @Test
  void aLongNameLosesItsMiddle() {
    String fitted = Text.fit("concentration_" + "x".repeat(200) + "_gene42", 11, 200);
    assertThat(fitted).startsWith("concentr").contains("…").endsWith("_gene42");
    assertThat(Text.width(fitted, 11)).isLessThanOrEqualTo(200);
  }

  @Test
  void aHistogramIsADensityOfAllTheValues() {
    Histogram histogram = Histogram.of(new double[] {0, 0.5, 4, 9, Double.NaN}, 0, 4, 2);
    assertThat(histogram.edges()).containsExactly(0, 2, 4);
    assertThat(histogram.densities()).containsExactly(new double[] {0.2, 0.1}, within(1e-12));
  }

  /** On 1000 by 100 pixels, for x from 0 to an end and y from 0 to 1. */
  private static String draw(Mark mark, double end) {
    Axis across = Axis.linear("").between(0, end);
    Axis up = Axis.linear("").between(0, 1);
    Svg svg = new Svg();
    mark.draw(
        svg,
        Scale.fit(across, new Extent(across), 0, 0, 1000),
        Scale.fit(up, new Extent(up), 0, 100, 0));
    return svg.toString();
  }

  private static List<double[]> points(String path) {
    return Pattern.compile("[ML](-?[\\d.]+) (-?[\\d.]+)")
        .matcher(path)
        .results()
        .map(at -> new double[] {Double.parseDouble(at.group(1)), Double.parseDouble(at.group(2))})
        .toList();
  }

  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }
}
