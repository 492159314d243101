package atoll.exchange;

import atoll.compiler.DeepStack;
import atoll.diagnostic.Span;
import atoll.latex.Paper;
import atoll.sbmlwriting.SbmlWriter;
import atoll.script.Dialect;
import atoll.script.Pace;
import atoll.script.Script;
import atoll.simulate.Simulate;
import atoll.study.Study;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A format of one file. */
record FileExporter(String name, String title, String extension, Function<Study, Written> writer) implements Exporter {
    static final Exporter SBML = new FileExporter("sbml", "SBML", "xml", study -> {
        SbmlWriter writer = new SbmlWriter(
                study.model(),
                study.options().number(Simulate.FROM, study.scenario()).orElse(0));
        return new Written(writer.text(), writer.losses());
    });
    static final Exporter R = script("r", "R script for deSolve", Dialect.R);
    static final Exporter PYTHON = script("python", "Python script for SciPy", Dialect.PYTHON);
    static final Exporter LATEX = new FileExporter("latex", "LaTeX equations and table", "tex", study -> {
        Paper paper = new Paper(study.model());
        return new Written(paper.text(), paper.losses());
    });

    /** The file's text, and a sentence for each thing that is not carried over as it is. */
    record Written(String text, List<String> losses) {}

    private static Exporter script(String name, String title, Dialect dialect) {
        return new FileExporter(name, title, dialect.extension(), study -> {
            Pace pace = Pace.of(study);
            return new Written(Script.write(study.model(), pace, dialect), pace.doubts());
        });
    }

    @Override
    public Exported write(Study study) {
        Written written = DeepStack.call(() -> writer.apply(study));
        Span span = study.model().heading().span();
        return new Exported(
                Map.of("model." + extension, written.text()),
                written.losses().stream()
                        .map(loss -> ExchangeCodes.leftOut(span, loss))
                        .toList());
    }
}
