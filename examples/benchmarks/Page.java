import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one benchmark, and prints its figures as docs/performance.md holds them. On request it puts them there. */
final class Page {
    private static final List<String> LINES = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        String name = arguments[0];
        System.out.println("\n## " + name + "\n");
        print("| Work | Elapsed | CPU | Remarks |");
        print("|---|---|---|---|");
        try {
            var main = Class.forName(name).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException failure) {
            System.err.println(name + " failed: " + failure.getCause());
            System.exit(1);
        }
        print("");
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        boolean busy = load > Runtime.getRuntime().availableProcessors() + 1;
        print("Measured on " + hardware() + "."
                + (busy
                        ? " Other work kept the load average near " + Math.round(load)
                                + ", so the elapsed times are too long."
                        : ""));
        if (Boolean.parseBoolean(arguments[1])) {
            record(name);
        }
    }

    /** A time that is NaN was not measured. */
    static void row(String work, double elapsed, double cpu, String remarks) {
        print("| " + work + " | " + seconds(elapsed) + " | " + seconds(cpu) + " | " + remarks + " |");
    }

    static void skipped(String work, String reason) {
        row(work, Double.NaN, Double.NaN, "Skipped: " + reason);
    }

    static String rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
    }

    static String small(double value) {
        return String.format(Locale.ROOT, "%.0e", value).replace("e-0", "e-");
    }

    private static String seconds(double value) {
        if (!(value > 0)) {
            return "";
        }
        return value < 1e-4
                ? rounded(1e6 * value, 2) + " µs"
                : value < 0.1 ? rounded(1e3 * value, 2) + " ms" : rounded(value, value < 1 ? 2 : 3) + " s";
    }

    private static void print(String line) {
        LINES.add(line);
        System.out.println(line);
    }

    private static String hardware() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String text = Files.isReadable(info) ? Files.readString(info) : "";
        Matcher model = Pattern.compile("model name\\s*: (.*)").matcher(text);
        return Runtime.getRuntime().availableProcessors() + " cores of "
                + (model.find() ? model.group(1) : System.getProperty("os.arch"))
                + (text.contains(" avx512f") ? " with AVX-512" : text.contains(" avx2") ? " with AVX2" : "")
                + (text.contains(" hypervisor") ? ", in a virtual machine" : "") + ", with Java "
                + System.getProperty("java.version");
    }

    /** Replaces the first table under the benchmark's heading. */
    private static void record(String name) throws IOException {
        Path page = Bench.ROOT.resolve("docs/performance.md");
        String text = Files.readString(page);
        Matcher old = Pattern.compile("(?ms)^## " + name + "$(?:(?!^## ).)*?(^\\| Work \\|.*?^Measured on [^\n]*)")
                .matcher(text);
        if (old.find()) {
            Files.writeString(
                    page, text.substring(0, old.start(1)) + String.join("\n", LINES) + text.substring(old.end(1)));
        } else {
            System.err.println(page + " has no table under '## " + name + "', so these figures are not recorded.");
        }
    }
}
