package atoll.sbml;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.XMLEvent;
import javax.xml.stream.util.EventReaderDelegate;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.xml.stax.SBMLReader;

/**
 * A file as JSBML has read it.
 *
 * @param id the model's id, or nothing
 * @param description the text of its notes
 * @param notes what was left out
 */
record Document(Model model, String id, String description, List<Span> places, List<Diagnostic> notes) {
    /** Log4j holds its loggers for good, so this silences JSBML for as long as the program runs. */
    private static final Logger LOG = Logger.getLogger("org.sbml");

    static Document read(SourceText source) {
        Screen screen;
        try {
            screen = new Screen(source);
        } catch (XMLStreamException malformed) {
            throw Markup.malformed(source, malformed);
        }
        List<Span> places = screen.xml.places();
        SBMLDocument document = parse(screen.xml.copy(), places);
        if (!document.isSetModel()) {
            throw new Fault(
                    SbmlCodes.INVALID,
                    places.get(0),
                    "This SBML file holds no model.",
                    "Check that it is the right file.");
        }
        return new Document(document.getModel(), screen.modelId, screen.description, places, screen.notes);
    }

    /** One at a time, since JSBML shares its parsers. It finds them through the thread's class loader. */
    private static synchronized SBMLDocument parse(String copy, List<Span> places) {
        LOG.setLevel(Level.OFF);
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(SBMLReader.class.getClassLoader());
        AtomicInteger reached = new AtomicInteger(-1);
        try {
            return new SBMLReader()
                    .readSBML(new EventReaderDelegate(Markup.factory().createXMLEventReader(new StringReader(copy))) {
                        @Override
                        public XMLEvent nextEvent() throws XMLStreamException {
                            XMLEvent event = super.nextEvent();
                            reached.addAndGet(event.isStartElement() ? 1 : 0);
                            return event;
                        }
                    });
        } catch (XMLStreamException | RuntimeException refusal) {
            String reason = Objects.requireNonNullElse(refusal.getMessage(), "");
            throw SbmlCodes.invalid(
                    places.get(Math.max(0, reached.get())),
                    ("This element cannot be read. "
                                    + reason.lines().findFirst().orElse(""))
                            .strip());
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    Span place(SBase element) {
        return places.get(
                element.isSetMetaId() ? Integer.parseInt(element.getMetaId().substring(1)) : 0);
    }

    Fault invalid(SBase element, String message) {
        return SbmlCodes.invalid(place(element), message);
    }
}
