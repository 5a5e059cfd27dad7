package io.twopoint.web.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fenced block of a Markdown page, with the number of the section that it stands in. */
record CodeBlock(String place, int section, String language, String text) {
    private static final Pattern HEREDOC = Pattern.compile("<<-?\\s*['\"]?(\\w+)");
    private static final Pattern QUOTED =
            Pattern.compile("(?s)'[^']*+'|\"(?:\\\\.|[^\"\\\\])*+\"|\\\\.|(?<!\\S)#[^\n]*+");

    static List<CodeBlock> allIn(Path page) throws IOException {
        List<CodeBlock> blocks = new ArrayList<>();
        List<String> lines = Files.readAllLines(page);
        int section = 0;
        int opened = -1;
        for (int k = 0; k < lines.size(); k++) {
            if (!lines.get(k).strip().startsWith("```")) {
                section += opened < 0 && lines.get(k).startsWith("#") ? 1 : 0;
            } else if (opened < 0) {
                opened = k;
            } else {
                String language = lines.get(opened).strip().substring(3);
                String text = String.join("\n", lines.subList(opened + 1, k)).stripIndent();
                blocks.add(new CodeBlock(page + ":" + (opened + 1), section, language, text));
                opened = -1;
            }
        }
        return blocks;
    }

    /** The shell commands, each of which may run over several lines. */
    List<String> commands() {
        List<String> commands = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (String line : text.lines().toList()) {
            lines.add(line);
            String command = String.join("\n", lines);
            Matcher heredoc = HEREDOC.matcher(command);
            if (heredoc.find() ? line.equals(heredoc.group(1)) : isComplete(command)) {
                commands.add(command);
                lines.clear();
            }
        }
        assertThat(lines).as("an unfinished command at " + place).isEmpty();
        return commands;
    }

    private static boolean isComplete(String command) {
        String bare = QUOTED.matcher(command).replaceAll("_").strip();
        return !bare.contains("'") && !bare.contains("\"") && !bare.endsWith("\\") && !bare.endsWith("|");
    }
}
