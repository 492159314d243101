package atoll.table;

/**
 * What a user says of a table of measurements, where its file leaves a doubt. Each word may be empty.
 *
 * @param sheet the name of a workbook's sheet
 * @param decimal "point" or "comma"
 * @param dates "dmy", "mdy", "ymd", "excel" or "excel1904"
 * @param time the name of the column of times
 * @param joiner what stands between an option and its value where the user writes them, for advice
 */
public record Dialect(String sheet, String decimal, String dates, String time, String joiner) {
    /** An option as the user would write it. */
    public String option(String name, String value) {
        return "'" + name + joiner + value + "'";
    }
}
