package atoll.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,x,y\ncod,1234.5,0.25\nsprat,NA,3\n",
                "name;x;y\r\ncod;1.234,5;0,25\r\nsprat;;3\r\n",
                "Survey, 2020\n\nname\tx\ty\ncod\t1 234,5\t25 %\n\t\t\nsprat\t#N/A\t3",
                "Survey;;\n;;\n Name ; X ; Y \n\"cod\";\"1'234.5\";2.5e-1\nsprat;-;3\n;;\n",
                "sep=,\nname,x,y\ncod,\"1,234.5\",.25\nsprat,,3,\n"
            })
    void readsTheSameTableHoweverItIsSaved(String text) {
        Sheet sheet = Sheet.of("a.csv", text);
        assertThat(sheet.text(0, sheet.column("name"))).isEqualTo("cod");
        assertThat(sheet.numbers(sheet.column("x"))).containsExactly(1234.5, Double.NaN);
        assertThat(sheet.numbers(sheet.column("y"))).containsExactly(0.25, 3);
    }

    @Test
    void otherCellsSettleADoubtfulOne() {
        assertThat(Sheet.of("", "a;b\n1,234;0,5").number(0, 0)).isEqualTo(1.234);
        assertThat(Sheet.of("", "a;b\n1,234;0.5").number(0, 0)).isEqualTo(1234);
        assertThat(Sheet.of("", "x\n1,5\n2,25\n").numbers(0)).containsExactly(1.5, 2.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "5 kg", "1.2.3", "1e999", "0x10", "2d"})
    void aBadCellIsNamedWithItsPlace(String cell) {
        assertThatThrownBy(
                        () -> Sheet.of("a.csv", "Title\n\na;b\n1;2\n3;" + cell).numbers(1))
                .hasMessageStartingWith("a.csv:5:3: error[E911]: '" + cell + "'");
    }

    @Property(tries = 200, seed = "1")
    void aDecimalCommaChangesNoValue(@ForAll @DoubleRange(min = -1e6, max = 1e6) @Scale(6) double value) {
        assertThat(Sheet.of("", "a;b\n0,5;" + Double.toString(value).replace('.', ','))
                        .number(0, 1))
                .isEqualTo(value);
    }
}
