package atoll.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import atoll.exchange.Formats;
import atoll.source.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;

/** JSBML finds its parsers by a class loader, which works otherwise inside Eclipse. */
class SbmlTest {
    @Test
    void readsSbmlInsideEclipse() {
        String xml = """
                <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model id="M">
                <listOfParameters><parameter id="x" value="1" units="mole" constant="false"/></listOfParameters>
                <listOfRules><rateRule variable="x">
                <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><ci>x</ci></apply></math>
                </rateRule></listOfRules>
                </model></sbml>""";
        String text = Formats.read(List.of(new SourceText("decay.xml", xml)))
                .models()
                .get(0)
                .text();
        assertTrue(text.contains("x' = -x"), text);
    }
}
