package atoll.encoding;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * A file's text, and how it was stored. This is the one place where bytes become text, whatever the locale.
 *
 * @param marked whether it began with a byte-order mark
 */
public record TextFile(String text, Charset charset, boolean marked) {
    public static final Code UNREADABLE = new Code("E101");
    public static final Code TOO_LARGE = new Code("E102");
    public static final Code NOT_TEXT = new Code("E103");

    private static final char REPLACEMENT = 0xFFFD;
    private static final String MARK = "\uFEFF";

    /**
     * Reads a file.
     *
     * @param blame where to report that it cannot be read
     * @throws Fault if it is missing, is larger than the limit, or is not text
     */
    public static TextFile read(Path path, int megabytes, Span blame) {
        if (Files.isDirectory(path)) {
            throw new Fault(UNREADABLE, blame, "'" + path + "' is a folder, not a file.", "Name a file inside it.");
        }
        int limit = megabytes << 20;
        // The stream is cut short rather than measured first, because a pipe has no size.
        try (InputStream stream = Files.newInputStream(path)) {
            byte[] bytes = stream.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new Fault(
                        TOO_LARGE,
                        blame,
                        "'" + path + "' is larger than the limit of " + megabytes + " MB.",
                        "Check that it is the right file, or split it.");
            }
            return decode(bytes, blame);
        } catch (NoSuchFileException missing) {
            throw new Fault(UNREADABLE, blame, "There is no file '" + path + "'.", "Check its name and its folder.");
        } catch (IOException failure) {
            String why = failure instanceof AccessDeniedException ? "permission is denied" : failure.getMessage();
            throw new Fault(
                    UNREADABLE, blame, "'" + path + "' cannot be read: " + why + ".", "Check that you may open it.");
        }
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, with or without a mark, and otherwise Windows-1252. */
    public static TextFile decode(byte[] bytes, Span blame) {
        Charset charset = unicodeForm(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            String readable = new String(bytes, charset);
            long lost = readable.chars().filter(c -> c == REPLACEMENT).count();
            // Windows-1252 text hardly ever holds valid UTF-8 by chance, so text that has much of it is UTF-8 with a
            // flaw.
            if (!charset.equals(StandardCharsets.UTF_8)
                    || readable.startsWith(MARK)
                    || readable.chars().filter(c -> c > 127).count() >= 2 * lost) {
                long line = readable.substring(0, Math.max(0, readable.indexOf(REPLACEMENT)) + 1)
                        .lines()
                        .count();
                throw new Fault(
                        NOT_TEXT,
                        blame,
                        "This file looks like " + charset + " text, but line " + line
                                + " is damaged or in another encoding.",
                        "Open it in an editor and save it again as UTF-8.");
            }
            charset = Charset.forName("windows-1252");
            text = new String(bytes, charset);
        }
        if (text.indexOf(0) >= 0) {
            throw new Fault(
                    NOT_TEXT,
                    blame,
                    "This file is not plain text.",
                    text.startsWith("PK") || text.startsWith("\u001f")
                            ? "If it is an archive, such as a .zip, .omex or .gz, unpack it first. If it came from a word processor, save it again as plain text in UTF-8."
                            : "If it came from a word processor, save it again as plain text in UTF-8.");
        }
        boolean marked = text.startsWith(MARK);
        return new TextFile(marked ? text.substring(1) : text, charset, marked);
    }

    /** Other text, stored as this was. Text that Windows-1252 cannot hold is stored as UTF-8. */
    public byte[] encode(String changed) {
        String whole = marked ? MARK + changed : changed;
        return whole.getBytes(charset.newEncoder().canEncode(whole) ? charset : StandardCharsets.UTF_8);
    }

    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        // Unmarked UTF-16 shows itself by the zero that goes with each Latin letter.
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 4096);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sample / 8 && Math.min(zeros[0], zeros[1]) <= sample / 50) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }
}
