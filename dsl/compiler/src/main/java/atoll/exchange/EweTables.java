package atoll.exchange;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import atoll.table.TableCodes;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** The tables of an {@code .eiixml} file. No document type or entity is ever read. */
final class EweTables {
    private static final double UNKNOWN = -9999;

    /** One row, as the line of CSV that holds it. It is cut into cells only if it is read. */
    static final class Row {
        private final SourceText source;
        private final int line;
        private final List<String> columns;
        private final String text;
        private @Nullable List<String> cells;

        Row(SourceText source, int line, List<String> columns, String text) {
            this.source = source;
            this.line = line;
            this.columns = columns;
            this.text = text;
        }

        Span span() {
            return source.span(source.lineStart(line), 0);
        }

        String text(String column) {
            if (cells == null) {
                cells = text.indexOf('"') < 0 ? List.of(text.split(",", -1)) : quoted();
            }
            if (cells.size() != columns.size()) {
                throw new Fault(
                        ExchangeCodes.BAD_SOURCE,
                        span(),
                        "This row has " + cells.size() + " cells, but its table has " + columns.size() + " columns.",
                        "Export the model from Ecopath again.");
            }
            int place = columns.indexOf(column.toLowerCase(Locale.ROOT));
            return place < 0 ? "" : cells.get(place).strip();
        }

        private List<String> quoted() {
            try (CSVParser parser = CSVFormat.DEFAULT.parse(new StringReader(text))) {
                return parser.getRecords().get(0).toList();
            } catch (IOException | UncheckedIOException strayQuote) {
                return List.of(text.split(",", -1));
            }
        }

        /** NaN if it is unknown. */
        double number(String column) {
            String cell = text(column);
            if (!cell.matches("([-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?)?")) {
                throw new Fault(
                        TableCodes.BAD_CELL,
                        span(),
                        "'" + cell + "', in the column '" + column + "', is not a number.",
                        "Export the model from Ecopath again.");
            }
            double value = cell.isEmpty() ? UNKNOWN : Double.parseDouble(cell);
            return value == UNKNOWN ? Double.NaN : value;
        }
    }

    private final Map<String, List<Row>> tables = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();

    EweTables(SourceText source) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(source.text()));
            List<Row> rows = new ArrayList<>();
            List<String> columns = List.of();
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.DTD) {
                    throw new Fault(
                            ExchangeCodes.BAD_SOURCE,
                            Span.whole(source.name()),
                            "This file has a DOCTYPE, which Ecopath never writes and which could make a reader open other files.",
                            "Remove it, or export the model from Ecopath again.");
                } else if (event == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("Table")) {
                    rows = tables.computeIfAbsent(
                            String.valueOf(xml.getAttributeValue(null, "Name")), name -> new ArrayList<>());
                    columns = Stream.of(String.valueOf(xml.getAttributeValue(null, "Columns"))
                                    .split(",", -1))
                            .map(column ->
                                    column.replaceFirst(":.*", "").strip().toLowerCase(Locale.ROOT))
                            .toList();
                } else if (event == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("Row")) {
                    rows.add(new Row(source, xml.getLocation().getLineNumber(), columns, xml.getElementText()));
                }
            }
        } catch (XMLStreamException broken) {
            int line = broken.getLocation() == null
                    ? 1
                    : Math.max(1, broken.getLocation().getLineNumber());
            throw new Fault(
                    ExchangeCodes.BAD_SOURCE,
                    new Span(source.name(), 0, 0, line, 1),
                    "This file is not well-formed XML: "
                            + String.valueOf(broken.getMessage()).replaceFirst("(?s).*Message: ", ""),
                    "It may be cut short. Export the model from Ecopath again.");
        }
    }

    List<Row> rows(String table) {
        read.add(table);
        return tables.getOrDefault(table, List.of());
    }

    /** The rows in the order of their {@code Sequence}. */
    List<Row> ordered(String table) {
        return rows(table).stream()
                .sorted(Comparator.comparingDouble(row -> row.number("Sequence")))
                .toList();
    }

    /** The tables that hold something, and that were never asked for. */
    List<String> unread() {
        return tables.entrySet().stream()
                .filter(table -> !table.getValue().isEmpty() && !read.contains(table.getKey()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
