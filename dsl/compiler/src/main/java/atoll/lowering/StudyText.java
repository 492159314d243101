package atoll.lowering;

import atoll.diagnostic.Span;
import atoll.grammar.ast.ExpectSpec;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.Setting;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.SweepSpec;
import atoll.syntax.Ast;
import java.util.List;

/** The parts of a study as they are written: in a file, or as flags. */
public record StudyText(
        String name,
        String description,
        List<Setting> settings,
        List<SweepSpec> sweeps,
        List<OptionSpec> options,
        List<ExpectSpec> expectations,
        Span span) {
    public static StudyText of(StudyDecl study) {
        return new StudyText(
                study.getName(),
                Ast.documentation(study),
                study.getSettings(),
                study.getSweeps(),
                study.getOptions(),
                study.getExpectations(),
                Ast.nameSpan(study));
    }
}
