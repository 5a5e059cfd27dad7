package io.twopoint.web.route;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.springframework.web.util.UriUtils;

/** The names in a file's header, in a form that an HTTP header can carry. */
final class ColumnNames {
    static final String HEADER = "Bvp-Column-Names";

    private static final int MAX_NAME_LENGTH = 60;

    /** Proxies commonly allow 4 kB for all the headers of a reply. */
    private static final int MAX_LENGTH = 2000;

    private ColumnNames() {}

    /** The names from the first column on, as many as fit, percent-encoded and separated by commas. */
    static String encode(List<String> names) {
        StringJoiner header = new StringJoiner(",");
        for (String name : names) {
            int[] start = name.codePoints().limit(MAX_NAME_LENGTH).toArray();
            String encoded = UriUtils.encode(new String(start, 0, start.length), StandardCharsets.UTF_8);
            if (header.length() + encoded.length() >= MAX_LENGTH) {
                break;
            }
            header.add(encoded);
        }
        return header.toString();
    }
}
