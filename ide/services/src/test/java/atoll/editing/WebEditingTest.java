package atoll.editing;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.expression.Ref;
import atoll.study.Study;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebEditingTest {
    private static final String BAY = """
            web Bay {
                consumer cod "Atlantic cod" {
                    biomass = 2
                    pb = 0.5
                    qb = 6 * pb
                    eats sprat 100%
                    // here
                }
                consumer sprat { pb = 1.2  qb = 8  ee = 0.5  eats algae 100% }
                producer algae { biomass = 6  pb = 100 }
                fleet nets { lands sprat 0.6 }
            }
            web Lean extends Bay {
                override consumer sprat { pb = 1 }
                override parameter cod.eats.sprat = 99.9%
            }
            study run: simulate Lean(sprat.qb = 9) { plot = sprat / sprat.biomass }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            // here  # un|                     # unassimilated
            // here  # eats |                  # algae
            // here  # eats algae 1%, im|      # import
            // here  # vulnerability = 4 * p|  # pb
            sprat.qb # nets.|                  # effort
            sprat.qb # cod.eats.|              # sprat
            fleet nets { lands sprat 0.6 } # det| # detritus
            """)
    void completes(String old, String typed, String offer) {
        assertThat(Caret.of(BAY.replace(old, typed)).offers()).contains(offer);
    }

    @Test
    void hoverShowsWhatIsSolved() {
        Caret group = Caret.of(BAY.replace("eats sprat", "eats sp|rat"));
        assertThat(group.document().hover(group.offset()).orElseThrow().lines())
                .contains("biomass = 11 (solved)")
                .anyMatch(line -> line.contains("goes to 'cod'"));
        Caret input = Caret.of(BAY.replace("qb = 6", "q|b = 6"));
        assertThat(input.document().hover(input.offset()).orElseThrow().lines())
                .contains("Consumption over biomass.", "Value: 3 1/year");
    }

    @Test
    void renamesAGroupInsideEveryName() {
        Caret caret = Caret.of(BAY.replace("lands sprat", "lands sp|rat"));
        assertThat(caret.after(caret.document().rename(caret.offset(), "herring", List.of()))
                        .source()
                        .text())
                .isEqualTo(BAY.replace("sprat", "herring"));
    }

    @Test
    void slidersWriteIntoGroupsAndVariants() {
        Document document = Caret.of(BAY).document();
        Study study = document.studyAt(BAY.indexOf("biomass")).orElseThrow();
        Map<Ref, Double> values = Map.of(
                study.model().find("cod.pb").orElseThrow(),
                0.6,
                study.model().find("nets.effort").orElseThrow(),
                2.0);
        Document written = Caret.of(BAY).after(document.writeValues(study, values));
        assertThat(written.source().text()).contains("pb = 0.6", "parameter nets.effort = 2");
        assertThat(written.diagnostics()).isEmpty();
        Document saved = Caret.of(BAY).after(document.saveVariant(study, "More", values));
        assertThat(saved.source().text()).contains("web More extends Bay", "override parameter cod.pb = 0.6");
        assertThat(saved.diagnostics()).isEmpty();
    }
}
