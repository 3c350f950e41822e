package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.error.InputException;

/** Tables with two meanings are refused, and their ordinary neighbours are not. */
class DoubtsTest {
  static final Latentforce LATENTFORCE = Latentforce.builder().threads(1).build();
  private static final String DECAY =
      """
      parameters.k = "lognormal(-2, 0.5)"
      states.x { derivative = "-k * x", initial = 0 }
      inference { flow = none, effort = 0, starts = 1, draws = 64, iterations = 20 }
      """;
  private static final String LEVEL = "observations.y = \"normal(k, 1)\"\n";
  private static final Map<String, String> MODELS =
      Map.ofEntries(
          Map.entry("plain", LEVEL),
          Map.entry(
              "forced", "forces.u = \"matern12(1, 1)\"\nobservations.y = \"normal(x + u, 1)\""),
          Map.entry(
              "assay", "observations.y { where.kind = glucose, likelihood = \"normal(k, 1)\" }"),
          Map.entry("depths", "observations.y = \"normal(k * d, 1)\""),
          Map.entry("weekly", LEVEL + "data.time_unit = weeks"),
          Map.entry("sites", LEVEL + "data.series = id"),
          Map.entry("years", LEVEL + "data.date_format = \"dd/MM/yy\""),
          Map.entry("long", "observations.y { where.kind = hare, likelihood = \"normal(k, 1)\" }"),
          Map.entry(
              "twice",
              LEVEL
                  + "observations.z { column = y, where.kind = hare, likelihood = \"normal(k, 2)\" }"),
          Map.entry(
              "coded",
              "events.dose { where.EVID = 1, add.x = AMT }\nobservations.y { where.EVID = 0, likelihood = \"normal(x, 0.01)\" }"),
          Map.entry("bare", "events.dose.add.x = AMT\nobservations.y = \"normal(x, 1)\""),
          Map.entry(
              "named",
              "events.dose { where.kind = bolus, add.x = mg }\nobservations.y { where.kind = sample, likelihood = \"normal(x, 1)\" }"),
          Map.entry(
              "arms",
              "events.dose { where { EVID = 1, arm = A }, add.x = AMT }\nobservations.y { where { EVID = 0, arm = A }, likelihood = \"normal(x, 1)\" }"),
          Map.entry(
              "timed", "events.dose { at = 11, add.x = 1 }\nobservations.y = \"normal(x, 1)\""),
          Map.entry(
              "drawn",
              "data.series = id\nstates.z { derivative = 0, initial = \"normal(0, 1)\" }\nevents.cull { at = 1, add.z = 1 }\nobservations.y = \"normal(x + z, 1)\""),
          Map.entry(
              "turnover",
              "data.series = id\nstates.z { derivative = \"2 - k * z\", initial = \"2 / k\" }\nobservations.y = \"normal(x + z, 1)\""),
          Map.entry(
              "filling",
              "data.series = id\nstates.z { derivative = \"2 - k * z\", initial = 0 }\nobservations.y = \"normal(x + z, 1)\""),
          Map.entry(
              "driven",
              "inputs.u = u\nstates.z { derivative = \"u - z\", initial = 0 }\nobservations.y = \"normal(x + z, 1)\""),
          Map.entry(
              "people",
              "inputs.w.interpolation = hold\nparameters.v { per = series, prior = \"normal(w, 1)\" }\nobservations.y = \"normal(x + v, 1)\""),
          Map.entry("totals", "mesh.start = 0\nobservations.y = \"normal(integral(k), 1)\""));

  static Model model(String name) {
    String[] parts = name.split("\\+");
    Model model = Model.parse(DECAY + MODELS.get(parts[0]));
    return parts.length > 1 ? model.with("data.series", parts[1]) : model;
  }

  /** Rows between spaces, and cells between commas. A tilde is a space within a cell. */
  static Data table(String text) {
    List<String[]> rows =
        Stream.of(text.split(" +")).map(row -> row.replace('~', ' ').split(",", -1)).toList();
    Data.Builder table = Data.builder();
    for (int i = 0; i < rows.get(0).length; i++) {
      int column = i;
      table.column(rows.get(0)[i], rows.stream().skip(1).map(row -> row[column]).toList());
    }
    return table.build();
  }

  static String census(Model model, String rows) {
    return String.join(", ", LATENTFORCE.check(model, table(rows)).entries().get("Table"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unused_amounts      | row 3 | coded     | t,EVID,AMT,y 0,1,9, 1,0,,5 2,4,9, 3,0,,5
          similar_labels      | row 3 | coded     | t,EVID,AMT,y 0,1,9, 1,0,,5 2,O,,4 3,0,,3
          similar_labels      | row 3 | coded     | t,EVID,AMT,MDV,y 0,1,9,1, 1,0,,0,5 2,0,,l,500 3,0,,0,3
          similar_labels      | row 3 | sites     | t,id,y 0,Control,1 1,Control,1 0,control,2 1,control,2
          unused_amounts      | row 2 | coded     | t,EVID,AMT,y 0,1,9, 1,0,9,5 3,0,,5
          unused_amounts      | row 3 | coded     | t,EVID,AMT,y 0,1,9, 1,0,,5 2,3,, 3,0,,5
          unused_amounts      | row 3 | bare      | t,EVID,AMT,y 0,1,9, 1,0,,5 2,4,9, 3,0,,5
          unused_amounts      | row 3 | named     | t,kind,mg,y 0,bolus,9, 1,sample,,5 2,tablet,9,
          unused_amounts      | row 3 | named     | t,kind,mg,y 0,bolus,9, 1,sample,,5 2,,9,
          unused_amounts      | row 3 | arms      | t,arm,EVID,AMT,y 0,A,1,9, 1,A,0,,5 2,,1,9,
          blank_labels        | row 2 | long      | t,kind,y 0,hare,1 1,,2
          blank_labels        | row 2 | long      | t,kind,y 0,hare,1 1,NA,2
          similar_labels      | row 2 | long      | t,kind,y 0,hare,1 1,Hare,2
          similar_labels      | row 4 | long      | t,kind,y 0,hare,1 1,hare,1 2,hare,1 3,haer,2
          similar_labels      | row 2 | sites     | t,id,y 0,rat1,1 0,Rat_1,2
          similar_labels      | row 2 | sites     | t,id,y 0,Kew,1 1,<b>Kew</b>&nbsp;,2
          similar_labels      | row 2 | sites     | t,id,y 0,Kew,1 1,**Kew**,2
          similar_labels      | row 2 | sites     | t,id,y 0,Kew~Green,1 1,Kew\tGreen,2
          similar_labels      | row 2 | sites     | t,id,y 0,007,1 0,7,2
          similar_labels      | row 5 | sites     | t,id,y 0,a,1 1,a,2 2,a,1 3,a,2 0,A,1 1,A,1
          missing_codes       | row 5 | plain     | t,y 0,10 1,20 2,40 3,80 4,999
          restarted_clock     | row 5 | plain     | t,y 00:00,1 06:00,1 12:00,1 18:00,1 00:00,1 06:00,1 12:00,1 18:00,1
          missing_rows        | row 3 | totals    | t,y 1,1 2,1 5,1 6,1 7,1 10,1 11,1 12,1 13,1 16,1 17,1
          missing_rows        | row 3 | totals    | t,y 1,1 2,1 5,1 6,1 7,1 10,2 11,1 12,1 15,1 16,1 17,1
          restarted_clock     | row 4 | plain     | t,y 09:00,1 10:00,1 11:00,1 09:00,2 10:00,2 11:00,2
          restarted_clock     | row 3 | plain     | t,y 09:00,1 17:00,1 09:00,2 17:00,2 09:00,2
          one_series          | row 3 | forced    | t,Subject,y 0,a,1 1,a,1 0,b,2 1,b,2
          one_series          | row 3 | forced    | t,animal_id,y 0,a,1 1,a,1 0,b,2 1,b,2
          one_series          | row 4 | forced    | t,Tier,y 0,a,1 2,a,1 4,a,1 1,b,1 3,b,1
          one_series          | row 3 | forced    | t,tank,y 0,a,1 1,,1 0,b,2 1,,2
          one_series          | row 2 | forced    | t,plot,y 0,1,1 0.1,2,1 7,2,1 7.2,1,1 14,1,1 14.1,2,1
          one_series          | own n | forced+id | id,t,plot,y N,0,1,1 N,1,1,1 N,0,2,2 N,1,2,2 S,0,1,1
          one_series          | row 2 | bare      | t,dog,AMT,y 0,a,9, 0.1,b,9, 1,a,,5 1.1,b,,7 3,a,,4 3.1,b,,6
          ignored_columns     | Di    | plain     | Tag,t,y Mo,00:00,1 Mo,04:00,1 Di,00:00,2 Di,04:00,2
          ignored_columns     | jour  | plain     | jour,t,y 1,09:10,1 2,08:50,1 3,09:30,1 4,09:05,1
          ignored_columns     | Tue   | plain     | on,t,y Mon,09:00,1 Tue,10:00,1
          ignored_columns     | 'day' | plain     | day,t,y 1,09:00,1 2,09:00,2 3,09:30,3 4,09:30,4
          ignored_columns     | 'Day' | plain     | Day,t,y D1,09:10,1 D2,08:50,2 D3,09:30,3 D4,09:05,4
          one_series          | 'ID'  | forced    | t,ID,y 0,a,1 0,b,5 1,c,9 1,d,3 2,a,1 2,c,9 3,b,5 3,d,3 4,a,1 4,d,3 5,b,5 5,c,9
          missing_codes       | row 2 | plain     | t,y 0,0.5 1,-1 2,3.1 3,2.2 4,-1 5,4.8 6,1.9
          missing_codes       | row 2 | plain     | t,y 0,5 1,8888 2,3 3,2 4,8888 5,4 6,1
          similar_labels      | row 2 | assay     | t,kind,y 0,glucose,1 1,glukoze,1 2,glucose,1 3,glucose,1
          ignored_columns     | day   | plain     | day,t,y Mon,00:00,1 Mon,04:00,1 Tue,00:00,2 Tue,04:00,2
          unused_events       | bolus | named     | t,kind,mg,y 0,washout,, 1,sample,,5
          unused_events       | EVID  | coded     | t,EVID,AMT,y 0,0,,0 1,0,,0
          unused_events       | AMT   | bare      | t,y 0,1 1,2
          unused_events       | 11    | timed     | t,y 09:00,1 12:00,2
          shared_cells        | row 1 | twice     | t,kind,y 0,hare,1 1,lynx,2
          summary_rows        | row 3 | plain     | site,t,y a,0,1 b,0,2 Total,0,3 a,1,1
          summary_rows        | row 3 | sites     | t,id,y 0,a,1 0,b,2 0,Mean,1.5
          missing_codes       | row 2 | plain     | t,y 0,315 1,-99.99 2,320
          missing_codes       | row 3 | plain     | t,y 0,1 1,2 2,9999
          missing_codes       | row 1 | plain     | t,y 0,999 1,50 2,10 3,0.1 4,0.2 5,0.1
          ignored_columns     | SS    | coded     | t,EVID,AMT,SS,y 0,1,9,1, 1,0,,0,5
          ignored_columns     | rate  | coded     | t,EVID,AMT,rate,y 0,1,9,3, 1,0,,0,5
          ignored_columns     | CMT   | coded     | t,EVID,AMT,CMT,y 0,1,9,1, 1,0,,2,5 2,1,9,2,
          ignored_columns     | DVID  | coded     | t,EVID,AMT,DVID,y 0,1,9,, 1,0,,1,5 2,0,,2,80
          ignored_columns     | CENS  | coded     | t,EVID,AMT,CENS,y 0,1,9,0, 1,0,,1,0.5
          ignored_columns     | row 3 | coded     | C,t,EVID,AMT,y .,0,1,9, .,1,0,,5 C,2,0,,50
          ignored_columns     | AMT   | timed     | t,AMT,y 0,9, 12,,5
          repeated_events     | row 2 | coded     | t,EVID,AMT,y 0,1,9, 0,1,9, 1,0,,5
          restarted_clock     | row 3 | coded     | t,EVID,AMT,y 0,1,9, 4,0,,5 0,1,18, 3,0,,5
          restarted_clock     | row 5 | coded+ID  | ID,t,EVID,AMT,y 1,0,1,9, 1,4,0,,5 2,0,1,9, 2,4,0,,5 1,1,1,5, 1,3,0,,5
          restarted_clock     | row 3 | plain     | t,y 18:00,1 20:00,1 09:00,1 11:00,1
          numeric_dates       | yyyyMM| plain     | t,y 202311,1 202312,1 202401,1
          numeric_dates       | ddMM  | plain     | t,y 31012024,1 1022024,1
          numeric_dates       | YYYYww| plain     | t,y 202351,1 202352,1 202401,1
          numeric_dates       | yy.MM | plain     | t,y 2023.1,1 2023.12,1 2024.01,1
          numeric_dates       | 14:30 | plain     | t,y 900,1 930,1 1000,1 1030,1 1100,1
          late_starts         | row 2 | filling   | t,id,y 0,a,1 2,b,1
          late_starts         | cull  | drawn     | t,id,y 0,a,1 2,a,1 2,b,1
          one_series          | data.s| people    | t,w,y 0,1,1 1,1,1
          changing_covariates | row 2 | people+id | t,id,w,y 0,a,1,1 1,a,2,1
          short_inputs        | row 3 | driven    | t,u,y 0,1.5,1 1,2.5,1 5,,1
          short_inputs        | row 2 | driven    | t,u,y 0,,1 5,1.5,1 6,2.5,1
          similar_labels      | row 3 | long      | t,kind,y 0,hare,1 1,hare,1 2,hares,1 3,hares,1
          summary_rows        | row 1 | sites     | t,id,y 0,all,3 1,all,5 2,all,4 3,all,2 0,a,1 1,a,2 2,a,3 3,a,1 0,b,2 1,b,3 2,b,1 3,b,1
          summary_rows        | row 3 | plain     | t,y,site 0,1,a 0,2,b 0,1.5,Mean 1,1,a
          ignored_columns     | rate  | named     | t,kind,mg,rate,y 0,bolus,9,2, 1,sample,,,5
          missing_codes       | row 2 | plain     | t,y 0,10 1,-127 2,200
          ignored_columns     | AMT   | plain     | t,AMT,y 0,9, 1,,5 2,9, 3,,5
          ignored_columns     | day   | plain     | day,t,y 2024-03-01,09:00,1 2024-03-02,10:00,1
          ignored_columns     | clock | plain     | t,clock,y 2024-03-01,09:00,1 2024-03-01,10:00,1
          clock_change        | row 4 | plain     | t,y 2024-10-27~00:00,1 2024-10-27~01:00,1 2024-10-27~02:00,1 2024-10-27~02:00,1 2024-10-27~03:00,1
          clock_change        | row 3 | plain     | t,y 2024-03-31~00:00,1 2024-03-31~01:00,1 2024-03-31~03:00,1 2024-03-31~04:00,1
          missing_rows        | row 3 | totals    | t,y 7,1 14,1 28,1 35,1 42,1
          missing_rows        | row 3 | totals    | t,y 1,1 3,1 5,1 6,1 7,1 9,1 11,1 12,1 13,1 15,1 17,1
          similar_labels      | row 2 | sites     | t,id,y 0,Médor,1 1,Medor,2
          similar_labels      | row 2 | sites     | t,id,y 0,Möwe,1 1,Moewe,2
          similar_labels      | row 2 | sites     | t,id,y 0,Łódź,1 1,Lodz,2
          similar_labels      | row 2 | sites     | t,id,y 0,L'Isle,1 1,L’Isle,2
          similar_labels      | row 2 | sites     | t,id,y 0,Meadow,1 1,Meadwo,2 2,Meadow,1 3,Meadow,1
          similar_labels      | row 3 | long      | t,kind,y 0,hare,1 1,hare,1 0,häre,2 1,häre,2
          ignored_columns     | rest  | plain     | t,Uhr,y 1,08:00,1 1,17:00,1 2,08:00,1 2,17:00,1
          ignored_columns     | rest  | forced    | t,à,y 1,6h30,1 1,18h,5 2,6h30,1 2,18h,5
          ignored_columns     | rest  | plain     | t,at,y 1,11~am,1 1,1~pm,1 2,9~am,1 2,12~pm,1 2,3~pm,1
          ignored_columns     | rest  | forced    | t,Std,y 1,0,1 1,8,5 1,16,9 2,0,1 2,8,5 2,16,9 3,0,1 3,8,5 3,16,9
          ignored_columns     | rest  | plain     | t,Std,y 3,16,1 3,8,1 3,0,1 2,16,1 2,8,1 2,0,1 1,16,1 1,8,1 1,0,1
          ignored_columns     | rest  | plain     | t,hm,y 1,630,1 1,1030,1 1,1430,1 1,1830,1 2,630,1 2,1030,1 2,1430,1 2,1830,1
          ignored_columns     | rest  | plain     | t,Hour,y 2024-03-01,1,1 2024-03-01,2,1
          ignored_columns     | rest  | plain     | t,quarter,y 2020,1,1 2020,2,1 2021,1,1 2021,2,1
          ignored_columns     | rest  | plain     | t,when,y 2020,Jan,1 2020,Feb,1 2021,Jan,1 2021,Feb,1
          ignored_columns     | rest  | forced    | Tag,t,y 2024-03-01,6,1 2024-03-01,18,1 2024-03-02,6,2 2024-03-02,18,2
          one_series          | row 3 | bare      | t,Hund,AMT,y 0,a,9, 1,a,,5 2,b,9, 3,a,,4 5,b,,7 9,b,,6
          one_series          | row 3 | bare      | t,Hund,AMT,y 0,Rex,9, 1,Rex,,5 2,Fido,9, 3,Fido,,5 4,Bello,9, 5,Bello,,5
          one_series          | row 3 | bare      | t,ID,AMT,y 0,1,9, 1,1,,5 2,2,9, 3,2,,5
          one_series          | row 2 | forced    | t,rep,y 0,1,1 0,2,5 1,1,2 1,2,6 2,1,1 2,2,5 3,1,2 3,2,6 4,1,1 4,2,5
          missing_codes       | row 2 | plain     | t,y 0,3 1,99 2,7 3,2
          missing_codes       | row 2 | plain     | t,y 0,3 1,88 2,7 3,2 4,88 5,4 6,5
          missing_codes       | row 3 | plain     | t,y 0,20 1,22 2,0 3,23 4,19 5,17 6,0 7,18
          missing_codes       | row 3 | plain     | t,y 0,520 1,524 2,0 3,531 4,529 5,540
          short_windows       | row 4 | totals    | t,y 7,1 14,1 17, 21,1
          """)
  void aDoubtIsRefusedUnlessItIsAllowed(String doubt, String words, String name, String rows) {
    assertThatThrownBy(() -> LATENTFORCE.check(model(name), table(rows)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words, "add " + doubt + " to data.allow");
    assertThat(census(model(name).with("data.allow", "[" + doubt + "]"), rows))
        .contains(table(rows).rows() + " rows read");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          where.EVID = 0    | bare   | t,EVID,AMT,y 0,1,9,4 1,0,,5
          data.first_year   | years  | t,y 01/07/65,1 01/07/75,2
          .interpolation    | driven | t,u,y 0,0,1 1,50,1 2,50,1 3,0,1
          YYYY-ww           | weekly | t,y 2024-01,1 2024-02,1
          is not a time     | weekly | t,y 2024年1月5日,1
          only in English   | weekly | t,y janv.~2024,1 mars~2024,1
          only in English   | weekly | t,y 5~März~2024,1
          only in English   | years  | t,y 05-déc-24,1
          Did you mean      | plain  | t,y 0,1
          """)
  void aKeySettlesTheRest(String cure, String name, String rows) {
    Model model =
        name.equals("plain") ? model(name).with("data.allow", "[hiden_rows]") : model(name);
    assertThatThrownBy(() -> LATENTFORCE.check(model, table(rows)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 with observations | long     | t,kind,y 0,hare,1 1,lynx,2 2,,
          2 with observations | long     | t,kind,y 0,hare,1 0,mare,2 1,hare,1 1,mare,2
          1 with events       | arms     | t,arm,EVID,AMT,y 0,A,1,9, 1,A,0,,5 0,B,1,18, 1,B,0,,9
          1 with events       | coded    | t,EVID,AMT,y 0,1,9,0 1,0,9,5 2,0,9,4
          2 with events       | coded    | t,EVID,AMT,ADDL,CMT,y 0,1,9,0,1, 5,1,9,.,1, 1,0,,,2,5 6,0,,,2,5
          2 with events       | coded    | t,EVID,AMT,y 0,1,9, 0,1,4, 1,0,,5
          3 with observations | bare     | t,AMT,y 0,9, 1,0,5 1,0,4 2,0,3
          1 with observations | coded    | t,EVID,AMT,MDV,y 0,1,9,1, 1,0,,0,5 2,0,,1,500
          2 with observations | plain    | t,y,rate,statistic 0,1,4,mean 1,2,5,mean
          3 with observations | plain    | t,y 0,980 1,999 2,1020
          5 with observations | plain    | t,y 0,12 1,37 2,110 3,330 4,999
          4 with observations | sites    | t,id,y 0,AA,1 1,AA,1 0,Aa,2 1,Aa,2
          4 with observations | sites    | t,id,y 0,1.1,1 1,1.1,1 0,1.10,2 1,1.10,2
          6 with observations | plain    | t,y 00:00,1 00:30,1 01:00,1 00:00,2 00:30,2 01:00,2
          4 with observations | plain    | t,y 10:00,1 09:00,1 12:00,1 11:00,1
          4 with observations | plain    | t,id,y 0,a,1 1,a,1 0,b,2 1,b,2
          4 with observations | forced   | t,id,y 0,1,1 0,2,1 1,3,2 1,4,2
          4 with observations | forced   | t,phase,y 0,a,1 1,a,1 2,b,5 3,b,5
          4 with observations | forced   | t,phase,y 3,b,5 2,b,5 1,a,1 0,a,1
          6 with observations | forced   | t,by,y 0,a,1 1,b,2 2,a,3 3,b,4 4,a,5 5,b,6
          6 with observations | plain    | t,well,y 00:00,a,9 00:30,a,5 01:00,a,1 00:00,b,8 00:30,b,5 01:00,b,2
          7 with observations | plain    | t,y 0,0 1,-1 2,3 3,2 4,-1 5,4 6,1
          3 with observations | assay    | t,kind,y 0,glucose,1 1,glycine,1 2,glucose,1 3,glucose,1
          6 with observations | driven   | t,u,y 0,19,1 1,20,1 2,21,1 3,20,1 4,19,1 5,21,1
          7 with observations | driven   | t,u,y 0,1.5,1 1,4.5,1 2,3.1,1 3,3.3,1 4,3.2,1 5,,1 6,,1
          11 with observation | totals   | t,y 1,1 2,1 5,3 6,1 7,1 10,2 11,1 12,1 15,4 16,1 17,1
          7 with observations | plain    | t,y 0,1 10,1 20,1 30,1 40,1 50,1 100,1
          3 with observations | plain    | t,y 1955,1 2000,1 2005,1
          3 with observations | plain    | t,y 12:00,1 11:00,1 10:00,1
          4 with observations | sites    | t,id,y 0,1.2,1 0,12,1 0,-12,1 0,1-2,1
          2 with observations | turnover | t,id,y 0,a,1 2,b,1
          3 with observations | driven   | t,u,y 0,1.5,1 1,2.5,1 2,,1
          3 with observations | plain    | t,y,sky 0,1,clear 1,2,total 2,4,partial
          3 with observations | long     | t,kind,y 0,hare,1 1,hare,1 2,hare,1 2,mare,2
          1 with events       | named    | t,kind,mg,rate,y 0,bolus,9,2, 1,sample,,3,5
          5 with observations | totals   | t,y 4,1 8,1 12,1 16,1 28,1
          9 with observations | plain    | t,y 1,1 2,1 5,1 10,1 20,1 50,1 100,1 200,1 500,1
          2 with observations | plain    | t,mdv,y 0,312.5,1 1,0,1
          1 with observations | plain    | t,AMT,y 0,9, 1,,5
          4 with observations | plain    | t,y 2024-06-12~00:00,1 2024-06-12~01:00,1 2024-06-12~03:00,1 2024-06-12~04:00,1
          2 with observations | plain    | t,y 03.01.2024,1 03.15.2024,1
          4 with observations | sites    | t,id,y 0,Site~A,1 1,Site~B,2 2,Site~A,1 3,Site~A,1
          4 with observations | sites    | t,id,y 0,Anna,1 0,Anne,2 1,Anna,1 2,Anna,1
          9 with observations | plain    | t,n,y 1,1,1 1,2,1 1,3,1 2,1,1 2,2,1 2,3,1 3,1,1 3,2,1 3,3,1
          9 with observations | plain    | t,n,y 1,5,1 1,6,1 1,7,1 2,8,1 2,9,1 2,10,1 3,11,1 3,12,1 3,13,1
          4 with observations | plain    | t,at,y 0,08:00,1 0,08:02,1 1,09:00,1 1,09:03,1
          3 with observations | plain    | t,at,y 1,08:10,1 2,09:30,1 3,07:45,1
          6 with observations | forced   | t,rep,y 0,1,1 0,2,1.2 1,1,2.1 1,2,2 2,1,3 2,2,3.1
          3 with events       | bare     | t,cycle,AMT,y 0,1,9, 1,1,,5 2,2,9, 3,2,,5 4,3,9, 5,3,,5
          3 with events       | bare     | t,on,AMT,y 0,Mon,9, 1,Mon,,5 2,Tue,9, 3,Tue,,5 4,Wed,9, 5,Wed,,5
          3 with events       | bare     | t,by,AMT,y 0,a,9, 1,b,,5 2,b,9, 3,a,,5 4,a,9, 5,a,,5
          4 with observations | plain    | t,y 0,97 1,97 2,99 3,97
          6 with observations | plain    | t,y 0,0 1,520 2,524 3,531 4,529 5,540
          3 with observations | totals   | t,y 0, 7,1 14,1 21, 28,1
          """)
  void anOrdinaryTableNeedsNoSetting(String counted, String name, String rows) {
    assertThat(census(model(name), rows)).contains(counted);
  }

  @Test
  void aLaterTableIsHeldToTheFitsSpelling() {
    Fit fit =
        LATENTFORCE.fit(
            model("named+id"),
            table(
                "t,id,kind,mg,y 0,Bébé,bolus,9, 1,Bébé,sample,,8 0,Médor,bolus,9, 1,Médor,sample,,8"));
    for (String rows :
        List.of("2,Medor,sample,,7", "2,Médro,sample,,7", "2,Médor,sämple,, 3,Médor,sample,,7")) {
      Data later = table("t,id,kind,mg,y " + rows);
      assertThatThrownBy(() -> fit.predict(later))
          .hasMessageContainingAll("row 1", "similar_labels");
      assertThatThrownBy(() -> fit.update(later))
          .hasMessageContainingAll("row 1", "similar_labels");
    }
    assertThatThrownBy(() -> fit.predict(table("t,id 2,Medor").allowing("similar_labels")))
        .hasMessageContaining("Did you mean 'Médor'?");
    assertThatThrownBy(() -> fit.predict(table("t,id,kind,mgs 2,Médor,bolus,9")))
        .hasMessageContaining("Did you mean 'mgs'?");
  }

  @Test
  void aGroupLosesNoRowToItsSpelling() {
    List<Fit> fits = new ArrayList<>();
    LATENTFORCE.fitGroups(
        model("plain"),
        table("t,site,y 0,Genève,1 1,Genève,2"),
        "site",
        FitOptions.defaults(),
        (result, fit) -> fit.ifPresent(fits::add));
    assertThat(fits.get(0).update(table("t,site,y 2,Genève,1 3,Bern,2")).data().rows())
        .isEqualTo(3);
    assertThatThrownBy(() -> fits.get(0).update(table("t,site,y 2,Genève,1 3,Geneve,2")))
        .hasMessageContainingAll("row 2", "similar_labels");
    assertThatThrownBy(
            () ->
                LATENTFORCE.fitGroups(
                    model("plain"),
                    table("t,site,y 0,Genève,1 1,Geneve,2"),
                    "site",
                    FitOptions.defaults(),
                    (result, fit) -> {}))
        .hasMessageContainingAll("row 2", "two groups", "similar_labels");
  }

  @Test
  void aStrayRowMakesNoGroupOfItsOwn() {
    Data rows = table("t,site,y 0,Boston,1 1,Bostn,2 2,Boston,3");
    assertThatThrownBy(
            () ->
                LATENTFORCE.fitGroups(
                    model("plain"), rows, "site", FitOptions.defaults(), (result, fit) -> {}))
        .hasMessageContainingAll("row 2", "two groups");
  }

  @Test
  void trueZerosAndNearNamesNeedNoSetting() {
    assertThat(census(model("plain"), "t,y 0,470 1,495 2,0 3,0 4,440 5,510 6,482"))
        .contains("7 used");
    assertThat(
            census(
                model("sites"),
                "t,id,y 0,Alton,1 3,Alton,1 4,Alton,2 11,Alton,1 20,Alton,1 6,Acton,2 14,Acton,3"))
        .contains("7 used");
  }

  @Test
  void aVariantMayReadAColumnThatItsBaseDoesNot() {
    Model rivals = model("plain").with("variants.deep.observations.y", "normal(k * d, 1)");
    assertThat(census(rivals, "t,d,y 0,1,1 1,2,1")).contains("2 used");
  }

  @Test
  void aPredictionsRowsAreAccountedForToo() {
    Fit fit = LATENTFORCE.fit(model("named"), table("t,kind,mg,y 0,bolus,9, 1,sample,,8"));
    for (String plan :
        List.of("t,kind,mg 2,Bolus,9 3,sample,", "t,kind,mg 2,tablet,9", "t,what,dose 2,bolus,9")) {
      assertThatThrownBy(() -> fit.predict(table(plan)))
          .hasMessageContainingAll("row 1", "data.allow");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,EVID,AMT,y 0,0,,0 1,0,,0", "t,EVID,y 0,0,0 1,0,0"})
  void anEventMayWaitForAPredictionsRows(String rows) {
    Fit fit =
        LATENTFORCE.load(
            LATENTFORCE
                .fit(model("coded").with("data.allow", "[unused_events]"), table(rows))
                .toBytes());
    assertThat(fit.predict(table("t,EVID,AMT 2,1,9")).paths().means("x")[0])
        .isCloseTo(9, within(1e-9));
  }

  @Test
  void aReplacedTroughStaysAboveItsDose() {
    Fit fit = LATENTFORCE.fit(model("coded"), table("t,EVID,AMT,y 0,1,10, 5,0,,5 5,1,10,"));
    Fit revised =
        fit.update(table("t,EVID,AMT,y 5,0,,6.065"), FitOptions.defaults().withReplace(true));
    assertThat(revised.data().texts("y")).containsExactly("", "6.065", "");
    assertThat(revised.parameter("k").median()).isCloseTo(0.1, within(0.002));
    assertThatThrownBy(() -> fit.update(table("t,EVID,AMT,y 5,1,20,")))
        .hasMessageContaining("--replace");
  }

  @Test
  void whatOneUpdateAllowsIsNotAllowedOfTheNext() {
    Fit fit = LATENTFORCE.fit(model("plain"), table("t,y 0,1 1,2"));
    Fit twice = fit.update(table("t,y 1,3").allowing("replicates"));
    assertThat(twice.update(table("t,y 2,3")).data().rows()).isEqualTo(4);
    assertThatThrownBy(() -> twice.update(table("t,y 0,3"))).hasMessageContaining("replicates");
  }

  @Test
  void anUpdateDoesNotMoveAFixedInitialValueInSilence() {
    Fit fit = LATENTFORCE.fit(model("filling"), table("t,id,y 2,a,0 3,a,2"));
    assertThatThrownBy(() -> fit.update(table("t,id,y 0,a,0"))).hasMessageContaining("late_starts");
  }

  @Test
  void anotherArmLeavesNoTraceButTheOrigin() {
    Fit fit =
        LATENTFORCE.fit(
            model("long+id"),
            table(
                "t,id,kind,y 2024-01-01,secret,lynx,7 2024-01-03,a,hare,1 2024-01-04,a,lynx,7 2024-01-05,a,hare,1"));
    Fit loaded = LATENTFORCE.load(fit.toBytes());
    assertThat(loaded.data().csv())
        .isEqualTo("t,id,kind,y\n2024-01-03,a,hare,1\n2024-01-05,a,hare,1\n");
    assertThat(loaded.paths().times().values()).startsWith(2).endsWith(4);
  }
}
