package atoll.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.compiler.Inline;
import atoll.result.Result;
import atoll.result.Table;
import atoll.source.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Webs, against values worked by hand. */
class WebTest {
    static final String BAY = """
            web Bay {
                consumer cod { biomass = 2 [t/km^2]  pb = 0.5 [1/year]  qb = 2 [1/year] + 2 * pb  eats sprat 80%, krill 20% }
                consumer sprat { pb = 1.2 [1/year]  qb = 8 [1/year]  ee = 0.9  eats krill 100% }
                consumer krill { biomass = 5 [t/km^2]  pb = 20 [1/year]  qb = 80 [1/year]  eats algae 90%, detritus 10% }
                producer algae { biomass = 6 [t/km^2]  pb = 100 [1/year] }
                detritus detritus { biomass = 50 [t/km^2] }
                fleet trawlers { lands cod 0.4 [t/km^2/year], sprat 0.6 [t/km^2/year] }
            }
            """;

    private static final String EVERYTHING = """
            web All {
                consumer young { pb = 2  eats mixer 50%, mud 50%  vulnerability mud 5 }
                consumer adults { biomass = 1  pb = 0.4  qb = 2  emigration = 0.1  eats young 2%, mixer 67.9%, import 30% }
                consumer mixer { biomass = 4  efficiency = 0.3  ee = 0.5  autotrophy = 40%  eats algae 100%  fate mud 50% }
                producer algae { pb = 50  other_mortality = 10  immigration = 0.2  habitat = 50% }
                detritus snow { inflow = 3  fate mud 80% }
                detritus mud { biomass = 20  fate snow 10% }
                fleet nets { lands adults 0.1  discards young 0.01  fate mud 100% }
                stages cod { k = 0.2  ages young 0, adults 2 }
            }
            """;

    private static Table table(String text) {
        return Inline.run(text).tables().get(0);
    }

    private static double cell(Table table, String row, String column) {
        return table.numbers(column)[table.texts(table.columns().get(0).name()).indexOf(row)];
    }

    private static double last(Table table, String column) {
        return table.numbers(column)[table.rows() - 1];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            override consumer cod { pb = 1 }                                               # sprat.biomass       # 6.48148148148
            override parameter trawlers.lands.sprat = 1680 [kg/km^2/year]                  # sprat.biomass       # 6
            remove sprat.pb  override consumer sprat { biomass = 4 }                       # sprat.pb            # 1.5
            remove sprat.ee  override consumer sprat { other_mortality = 0.3 }             # sprat.biomass       # 6
            remove sprat.qb  override consumer sprat { efficiency = 0.2 }                  # sprat.qb            # 6
            remove sprat.pb  override consumer sprat { efficiency = 0.25 }                 # sprat.biomass       # 3
            override consumer sprat { accumulation = 1  emigration = 2  immigration = 1.92 } # sprat.biomass     # 6
            override consumer sprat { habitat = 25% }                                      # sprat.habitat_biomass # 20
            override consumer cod { eats sprat 40%, krill 10%, import 50% }                # cod.trophic_level   # 3.8
            override consumer cod { biomass = 0.004 [kg/m^2] }                             # sprat.biomass       # 9.44444444444
            remove detritus.biomass  override detritus detritus { inflow = 10.8 }          # detritus.biomass    # 800
            remove trawlers                                                                # cod.ee              # 0
            """)
    void solvesForWhatIsLeftOut(String change, String name, double expected) {
        assertThat(Inline.value(BAY + "web B extends Bay { " + change + " }", name))
                .isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            override consumer sprat { ee = 0 }                          # E705 # 'sprat'
            override consumer sprat { eats sprat 20%, krill 80% }       # E705 # cannibalism of 'sprat'
            override consumer sprat { immigration = 9 }                 # E705 # 'sprat'
            remove trawlers, cod.biomass  override consumer cod { ee = 1 } # E705 # 'cod'
            override consumer krill { eats cod 100% }                   # E705 # closed loop
            remove sprat.ee                                             # E702 # 'biomass' and 'ee'
            override consumer cod { eats sprat -10%, krill 110% }       # E704 # cod.eats.sprat
            override consumer cod { eats spratt 100% }                  # E201 # spratt
            override consumer cod { pb = 2 [kg] }                       # E302 # cod.pb
            override consumer cod { pb = time }                         # E213 # cod.pb
            override consumer cod { pb = ee * 1 [1/year] }              # E707 # cod.ee
            override consumer cod { vulnerability = 0.5 }               # E704 # cod.vulnerability
            override fleet trawlers { effort = yield / 1 [t/km^2/year] } # E206 # cycle
            remove sprat                                                # E205 # 'cod'
            override fleet trawlers { lands cod 1.2 }                   # W710 # the fleet 'trawlers' (120%)
            """)
    void namesWhatIsWrong(String change, String code, String words) {
        assertThat(Inline.compile(BAY + "web B extends Bay { " + change + " }").diagnostics())
                .anySatisfy(found -> {
                    assertThat(found.code().id()).isEqualTo(code);
                    assertThat(found.message()).contains(words);
                });
    }

    @Test
    void aRoundedDietPassesAndAShortOneIsScaledByItsFix() {
        assertThat(Inline.codes(BAY.replace("sprat 80%", "sprat 79.9%"))).isEmpty();
        String text = BAY.replace("sprat 80%", "sprat 60%");
        assertThat(new SourceText("test.atoll", text)
                        .edited(Inline.only(text).fixes().get(0).edits()))
                .contains("sprat 75%, krill 25%");
    }

    @Test
    void aSweepBalancesEachPointAndReportsOneWithNoBalance() {
        Result result = Inline.perform(BAY + "study s: simulate Bay for sprat.ee in (0, 0.45) { until = 5 }")
                .result();
        assertThat(result.diagnostics()).extracting(found -> found.code().id()).contains("E705");
        assertThat(last(result.tables().get(0), "sprat")).isCloseTo(10, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"sprat 80%, krill 20% # sprat 80% krill 20%", "ee = 0.9 # ee = 0,9", "algae 90% # algae 0,9"})
    void aSlipInAGroupHasAFix(String right, String wrong) {
        String text = BAY.replace("  eats", "\n eats").replace(right, wrong);
        assertThat(Inline.codes(new SourceText("test.atoll", text)
                        .edited(Inline.compile(text)
                                .diagnostics()
                                .get(0)
                                .fixes()
                                .get(0)
                                .edits())))
                .isEmpty();
    }

    @Test
    void aGroupMayBeNamedLikeAValueOfAFleet() {
        String text = BAY.replace("cod", "catch").replace("{ lands", "{ effort = catch / catch.biomass  lands");
        assertThat(Inline.value(text, "trawlers.yield")).isCloseTo(1, within(1e-12));
    }

    @Test
    void anUntouchedWebStaysPut() {
        Table rows = table(EVERYTHING + "study s: simulate All(adults.pb = 0.5) { until = 50 }");
        for (String group : List.of("young", "adults", "mixer", "algae", "snow", "mud")) {
            assertThat(last(rows, group)).isCloseTo(rows.numbers(group)[0], withinPercentage(1e-6));
        }
    }

    @Test
    void stagesNeedEachOther() {
        assertThat(last(table(EVERYTHING + "study s: simulate All(young = 0) { until = 2 }"), "young"))
                .isPositive();
        assertThat(last(table(EVERYTHING + "study s: simulate All(adults = 0) { until = 2 }"), "adults"))
                .isPositive();
        assertThat(last(table(EVERYTHING + "study s: simulate All(nets.effort = 500) { until = 60 }"), "young"))
                .isLessThan(1e-6);
    }

    @Test
    void anEventOnEffortIsALaterStartAndKeepsTheNewBalance() {
        double late = last(
                table(
                        BAY
                                + "web B extends Bay { event more at 3 { trawlers.effort = 2 } } study s: simulate B(cod.pb = 0.6) { until = 8 }"),
                "cod");
        assertThat(late)
                .isLessThan(1.9)
                .isCloseTo(
                        last(
                                table(BAY + "study s: simulate Bay(cod.pb = 0.6, trawlers.effort = 2) { until = 5 }"),
                                "cod"),
                        within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "at = 3"})
    void sensitivityGoesThroughTheBalance(String when) {
        // sprat = (0.8 * cod.biomass * (2 + 2 * cod.pb) + 0.6) / (sprat.pb * sprat.ee)
        Table indices = table(BAY + "study s: sensitivity Bay { of = sprat " + when + " }");
        assertThat(cell(indices, "cod.pb", "index")).isCloseTo(1.6 / 5.4, within(1e-6));
        assertThat(cell(indices, "sprat.ee", "index")).isCloseTo(-1, within(1e-6));
        assertThat(cell(indices, "algae.pb", "index")).isCloseTo(0, within(1e-6));
    }

    @Test
    void sensitivityToEffortIsThatOfTheEquilibrium() {
        double more = last(table(BAY + "study s: simulate Bay(trawlers.effort = 1.0001) { until = 300 }"), "cod");
        assertThat(cell(table(BAY + "study s: sensitivity Bay { of = cod }"), "trawlers.effort", "index"))
                .isCloseTo((more / 2 - 1) / 1e-4, within(1e-4));
    }

    @Test
    void noBranchRunsThroughAnInput() {
        assertThat(Inline.perform(BAY + "study s: bifurcation Bay { over = cod.pb  from = 0.4  to = 1 }")
                        .result()
                        .diagnostics())
                .extracting(found -> found.code().id())
                .containsExactly("E707");
    }

    @Test
    void indicesOfAChainWithOneLoop() {
        Result result = Inline.run("""
                web Loop {
                    consumer fish { biomass = 1  pb = 2  qb = 10  unassimilated = 50%  eats algae 50%, mud 50% }
                    producer algae { biomass = 1  pb = 20  fate export 100% }
                    detritus mud { inflow = 4 }
                    fleet nets { lands fish 1 }
                }
                study s: balance Loop
                """);
        Table summary = result.table("summary").orElseThrow();
        // The loop keeps 6/10 of the fish's intake and 5/10 of the mud's, and holds half of all throughflow.
        assertThat(cell(summary, "finn_cycling_index", "value")).isCloseTo(0.3 / 2, within(1e-12));
        assertThat(cell(summary, "primary_production_required", "value")).isCloseTo(5, within(1e-12));
        assertThat(cell(summary, "total_throughput", "value")).isCloseTo(10 + 3 + (1 + 15 + 5) + 10, within(1e-12));
        assertThat(cell(summary, "transfer_efficiency_2", "value")).isCloseTo(0.1, within(1e-12));
        // Fish on themselves: 1 / (1 + 0.5 + 0.5 + 1) - 1.
        assertThat(result.table("impacts").orElseThrow().numbers("impact")[0]).isCloseTo(-2.0 / 3, within(1e-12));
    }
}
