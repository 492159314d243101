package atoll.fit;

import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Typing;
import atoll.web.Web;

/** The fitted model as text: a variant that overrides what the study set and what it estimated. */
final class FittedVariant {
    private static final int DIGITS = 9;

    private FittedVariant() {}

    static String of(Scenario fitted) {
        Model model = fitted.model();
        StringBuilder text = new StringBuilder(Web.of(model).isPresent() ? "web " : "model ")
                .append(model.name().equals("Fitted") ? "Refitted" : "Fitted")
                .append(" extends ")
                .append(Typing.name(model.name()))
                .append(" {\n");
        fitted.settings().forEach((ref, value) -> {
            if (!model.isCalibrated(ref)) {
                String rounded = Words.number(value, DIGITS);
                boolean stays = Double.isFinite(value) && fitted.range(ref).admits(Double.parseDouble(rounded));
                text.append("    override ")
                        .append(ref.kind() == Ref.Kind.PARAMETER ? "parameter " : "compartment ")
                        .append(Typing.place(model.symbol(ref)))
                        .append(" = ")
                        .append(stays ? rounded : Words.number(value, 17))
                        .append('\n');
            }
        });
        return text.append('}').toString();
    }
}
