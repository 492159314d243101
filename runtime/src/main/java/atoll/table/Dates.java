package atoll.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Dates as people write them, as seconds since 1970. A date with no zone is in UTC, and a month alone is its first day.
 * The JDK's formatters each read one spelling, and trying them in turn is too slow for a million rows.
 */
public final class Dates {
    public static final double DAY = 86_400;

    /** Where the day, month and year stand in a date of three numbers that does not start with a long year. */
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    private static final Pattern CLOCK = Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?(?:([ap])\\.?m\\.?)? ?(?:z|utc|gmt)? ?(?:([-+])(\\d\\d?):?(\\d\\d)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Set<String> FILLERS = Set.of("t", "st", "nd", "rd", "th", "er", "of", "de", "at");
    private static final Map<String, Integer> ENGLISH = english();

    private Dates() {}

    /** The names in other languages, which are slow to load. */
    private static final class Foreign {
        static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("mrz", 3, "jän", 1));

        static {
            for (String language : List.of("de", "fr", "es", "pt", "it", "nl", "sv", "no", "da")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        MONTHS.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
                    }
                }
            }
        }

        private Foreign() {}
    }

    /** Each month's number, and 0 for the words that say nothing. */
    private static Map<String, Integer> english() {
        Map<String, Integer> words = new HashMap<>(Map.of("sept", 9));
        FILLERS.forEach(word -> words.put(word, 0));
        Stream.of(DayOfWeek.values()).forEach(day -> name(words, day.name(), 0));
        Stream.of(Month.values()).forEach(month -> name(words, month.name(), month.getValue()));
        return words;
    }

    private static void name(Map<String, Integer> words, String name, int number) {
        words.put(name.toLowerCase(Locale.ROOT), number);
        words.put(name.substring(0, 3).toLowerCase(Locale.ROOT), number);
    }

    /** Whether a text is a date in any order. */
    public static boolean isDate(String text) {
        return Stream.of(Order.values()).anyMatch(order -> !Double.isNaN(read(text, order, 2000)));
    }

    /**
     * A date, with or without a time of day; or NaN.
     *
     * @param earliest the first of the hundred years that a year of two digits can be
     */
    public static double read(String text, Order order, int earliest) {
        int colon = text.indexOf(':');
        int end = colon < 0 ? text.length() : colon;
        while (colon > 0 && end > Math.max(0, colon - 2) && isDigit(text.charAt(end - 1))) {
            end--;
        }
        int[] numbers = new int[3];
        int[] widths = new int[3];
        int count = 0;
        int month = 0;
        for (int at = 0; at < end; ) {
            int start = at;
            char c = text.charAt(at);
            if (isDigit(c)) {
                for (; at < end && isDigit(text.charAt(at)); at++) {
                    if (count == 3 || at - start == 4) {
                        return Double.NaN;
                    }
                    numbers[count] = 10 * numbers[count] + text.charAt(at) - '0';
                }
                widths[count++] = at - start;
            } else if (c == 'T' && at == end - 1) {
                at++;
            } else if (Character.isLetter(c)) {
                while (at < end && Character.isLetter(text.charAt(at))) {
                    at++;
                }
                int named = month(text.substring(start, at).toLowerCase(Locale.ROOT));
                if (named < 0 || (named > 0 && month > 0)) {
                    return Double.NaN;
                }
                month += named;
            } else if (at++ == 0 || " -/.,'–_".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        return day(text, numbers, widths, count, month, order, earliest)
                + (colon < 0 ? 0 : timeOfDay(text.substring(end)));
    }

    private static double day(String text, int[] n, int[] widths, int count, int month, Order order, int earliest) {
        if (month > 0 && count == 1) {
            return isDigit(text.charAt(0)) && widths[0] < 4 ? Double.NaN : day(n[0], widths[0], month, 1, earliest);
        } else if (month > 0 && count == 2) {
            return widths[0] == 4 ? day(n[0], 4, month, n[1], earliest) : day(n[1], widths[1], month, n[0], earliest);
        } else if (month == 0
                && count == 2
                && (text.indexOf('-') > 0 || text.indexOf('/') > 0)
                && Math.max(widths[0], widths[1]) == 4) {
            return widths[0] == 4 ? day(n[0], 4, n[1], 1, earliest) : day(n[1], 4, n[0], 1, earliest);
        } else if (month > 0 || count < 3 || widths[1] > 2) {
            return Double.NaN;
        }
        return switch (widths[0] == 4 ? Order.YMD : order) {
            case YMD -> widths[2] > 2 ? Double.NaN : day(n[0], widths[0], n[1], n[2], earliest);
            case DMY -> day(n[2], widths[2], n[1], n[0], earliest);
            case MDY -> day(n[2], widths[2], n[0], n[1], earliest);
        };
    }

    private static double day(int year, int width, int month, int day, int earliest) {
        return width == 4
                ? of(year, month, day)
                : width == 2 ? of(earliest + Math.floorMod(year - earliest, 100), month, day) : Double.NaN;
    }

    /** The start of a day; or NaN if there is no such day. */
    public static double of(int year, int month, int day) {
        try {
            return month < 1 || month > 12 || day < 1 || day > 31
                    ? Double.NaN
                    : LocalDate.of(year, month, day).toEpochDay() * DAY;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    static int month(String word) {
        Integer known = ENGLISH.get(word);
        return known != null ? known : word.length() < 3 ? -1 : Foreign.MONTHS.getOrDefault(word, -1);
    }

    /** The seconds since midnight, in UTC; or NaN. */
    static double timeOfDay(String text) {
        int length = text.length() - (text.endsWith("Z") ? 1 : 0);
        boolean plain = length == 5 || length == 8;
        double seconds = 0;
        for (int at = 0; plain && at < length; at += 3) {
            int part = 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
            plain = Numerals.isDigits(text, at, at + 2)
                    && (at == 0 ? part < 24 : part < 60 && text.charAt(at - 1) == ':');
            seconds += part * (at == 0 ? 3600 : at == 3 ? 60 : 1);
        }
        return plain ? seconds : anyTimeOfDay(text);
    }

    private static double anyTimeOfDay(String text) {
        Matcher clock = CLOCK.matcher(text.replace('\u202F', ' '));
        if (!clock.matches()) {
            return Double.NaN;
        }
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(clock.group(2));
        double second =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        if (hour > (clock.group(4) == null ? 24 : 12) || minute > 59 || second >= 61) {
            return Double.NaN;
        }
        hour = clock.group(4) == null ? hour : hour % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
        int ahead = clock.group(5) == null
                ? 0
                : (clock.group(5).equals("-") ? -1 : 1)
                        * (60 * Integer.parseInt(clock.group(6))
                                + (clock.group(7) == null ? 0 : Integer.parseInt(clock.group(7))));
        return 60.0 * (60 * hour + minute - ahead) + second;
    }

    /** The date that Excel holds as a number of days, to the millisecond. Its calendar of 1900 has a 29 February. */
    static double serial(double days, boolean from1904) {
        return (from1904 ? of(1904, 1, 1) : of(1899, 12, days < 60 ? 31 : 30)) + Math.rint(days * DAY * 1000) / 1000;
    }

    /** The day that holds a moment. */
    public static LocalDate date(double seconds) {
        return LocalDate.ofEpochDay((long) Math.floor(seconds / DAY));
    }

    /** A moment as a year with its fraction. */
    public static double decimalYear(double seconds) {
        LocalDate date = date(seconds);
        return date.getYear() + (seconds - of(date.getYear(), 1, 1)) / (DAY * date.lengthOfYear());
    }

    /** Whether a cell could name two years that follow each other, as 2010/11 does. */
    static boolean isSeason(String cell) {
        return cell.matches("\\d{4}[-/]\\d\\d")
                && (Integer.parseInt(cell.substring(0, 4)) + 1) % 100 == Integer.parseInt(cell.substring(5));
    }
}
