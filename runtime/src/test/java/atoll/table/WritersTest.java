package atoll.table;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.result.Column;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.units.Unit;
import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritersTest {
    private static final Table TABLE = new TableBuilder("t")
            .numbers("mass", Unit.base("kg"))
            .texts("n[a,b]")
            .add(1234.5)
            .add("say \"hi\"")
            .add(Double.NaN)
            .add("=1+1")
            .add(-0.25)
            .add("")
            .build();

    @ParameterizedTest
    @CsvSource({
        "2e23,2e23",
        "0.0002,0.0002",
        "1.5e-5,1.5e-5",
        "12345678.5,12345678.5",
        "1e14,100000000000000",
        "-0.0,0",
        "-Infinity,-inf"
    })
    void numbersAreShortest(double value, String text) {
        assertThat(Digits.exact(value)).isEqualTo(text);
    }

    @Property(seed = "1", tries = 3000)
    void numbersReadBackExactly(@ForAll long seed) {
        Random random = new Random(seed);
        for (double value : new double[] {
            Double.longBitsToDouble(random.nextLong()), random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10)
        }) {
            if (Double.isFinite(value)) {
                assertThat(Double.parseDouble(Digits.exact(value))).isEqualTo(value);
            }
        }
    }

    @Test
    void csvQuotesTextAndDisarmsFormulas() throws IOException {
        StringBuilder out = new StringBuilder();
        Csv.write(TABLE, out);
        assertThat(out).hasToString("mass,\"n[a,b]\"\n1234.5,\"say \"\"hi\"\"\"\n,'=1+1\n-0.25,\n");
    }

    @Property(seed = "1", tries = 300)
    void anotherReaderGetsAnyTextBack(@ForAll String text) throws IOException {
        StringBuilder out = new StringBuilder();
        Csv.write(new Table("t", List.of(new Column.Texts("c", List.of(text)))), out);
        List<CSVRecord> records =
                CSVFormat.DEFAULT.parse(new StringReader(out.toString())).getRecords();
        assertThat(records.get(1).toList()).containsExactly(Csv.inert(text));
    }

    @Test
    void jsonHasAnObjectForEachRow() throws IOException {
        StringBuilder out = new StringBuilder();
        Json.write(TABLE, out);
        JsonArray rows = JsonParser.parseString(out.toString()).getAsJsonArray();
        assertThat(rows.get(0)).hasToString("{\"mass\":1234.5,\"n[a,b]\":\"say \\\"hi\\\"\"}");
        assertThat(rows.get(1).getAsJsonObject().get("mass").isJsonNull()).isTrue();
    }

    @Test
    void numbersLineUpUnderTheirUnit() throws IOException {
        StringBuilder out = new StringBuilder();
        Aligned.write(TABLE, out);
        assertThat(out.toString().lines())
                .containsExactly("   mass  n[a,b]", "   [kg]", "1234.5   say \"hi\"", "         =1+1", "  -0.25");
    }

    @Test
    void aSummaryShowsTheEndsOfALongTable() throws IOException {
        StringBuilder out = new StringBuilder();
        double[] values = IntStream.range(0, 2000).asDoubleStream().toArray();
        Aligned.brief(new Table("t", List.of(new Column.Numbers("n", Unit.NONE, values))), out);
        assertThat(out.toString().lines().map(String::strip))
                .containsExactly("n", "0", "1", "2", "…", "1997", "1998", "1999", "(2,000 rows)");
    }
}
