package dev.fourfold.io.study;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Member;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.io.study.Node.Sequence;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds {@link Node}s from the parser's events, so that no tag is ever obeyed, and within fixed limits. */
final class YamlParser {
    static final int MOST_CHARACTERS = 1_000_000;
    private static final int MOST_DEPTH = 12;
    private static final int MOST_ALIASES = 1000;
    private static final Pattern TABS_IN_JSON = Pattern.compile("(?m)^[ \t]++|(?<=\":)\t++");
    private static final String QUOTE = "Put the whole value in quotes.";

    private record Anchored(Node node, long size) {}

    private final Iterator<Event> events;
    private final Faults faults;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int aliases;
    private int line = 1;

    /** How long the document would be with each alias written out. */
    private long size;

    private YamlParser(String text, Faults faults) {
        LoadSettings settings = LoadSettings.builder().build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
        this.faults = faults;
    }

    static Node parse(String text, Faults faults) {
        if (text.length() > MOST_CHARACTERS) {
            throw tooLong(faults, 1);
        }
        String bare = text.startsWith("\uFEFF") ? text.substring(1) : text;
        // JSON may be indented with tabs, which YAML forbids.
        boolean isJson = bare.stripLeading().startsWith("{");
        YamlParser parser = new YamlParser(isJson ? TABS_IN_JSON.matcher(bare).replaceAll(" ") : bare, faults);
        try {
            return parser.document();
        } catch (MarkedYamlEngineException e) {
            // An open quote or bracket is noticed only where the file ends.
            Optional<Mark> mark = e.getProblemMark()
                    .filter(at -> at.getIndex() < bare.stripTrailing().length())
                    .or(e::getContextMark)
                    .or(e::getProblemMark);
            int line = mark.map(at -> at.getLine() + 1).orElse(parser.line);
            throw CopiedText.fault(bare, line, faults).orElseGet(() -> malformed(faults, line, e.getProblem()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw malformed(faults, parser.line, String.valueOf(e.getMessage()));
        }
    }

    private static InputException malformed(Faults faults, int line, String detail) {
        return faults.at(
                line,
                Reason.UNREADABLE_SOURCE,
                "This is not valid YAML or JSON (" + detail.strip() + ").",
                "Indent with spaces, close each bracket, and quote a value that holds ': ' or starts with a sign such as"
                        + " *, ` or '.");
    }

    static InputException tooLong(Faults faults, int line) {
        return faults.at(
                line,
                Reason.LIMIT_EXCEEDED,
                "A study file may hold " + Words.grouped(MOST_CHARACTERS)
                        + " characters, with its aliases written out.",
                "Check that this is the study file, and not the data.");
    }

    private Node document() {
        next();
        if (next().getEventId() == Event.ID.StreamEnd) {
            return new Mapping(List.of(), 1);
        }
        Node root = node(next(), 0, false);
        next();
        if (next().getEventId() != Event.ID.StreamEnd) {
            throw faults.at(
                    line, Reason.BAD_USAGE, "A second document starts here.", "Give each study a file of its own.");
        }
        return root;
    }

    private Event next() {
        Event event = events.next();
        line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
        return event;
    }

    private Node node(Event event, int depth, boolean isInBrackets) {
        if (event instanceof AliasEvent alias) {
            return resolve(alias.getAlias().getValue());
        }
        long before = size++;
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar, isInBrackets)
                : collection((CollectionStartEvent) event, depth + 1);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, size - before)));
        return node;
    }

    private Node resolve(String alias) {
        Anchored target = anchors.get(alias);
        if (target == null) {
            throw faults.at(
                    line,
                    Reason.BAD_USAGE,
                    "YAML takes " + Words.quote("*" + alias) + " for an alias, and nothing has that anchor.",
                    QUOTE);
        }
        if (++aliases > MOST_ALIASES) {
            throw faults.at(
                    line,
                    Reason.LIMIT_EXCEEDED,
                    "There are over " + Words.grouped(MOST_ALIASES) + " aliases.",
                    "Use 'like', or keys at the top.");
        }
        size += target.size();
        if (size > 2 * MOST_CHARACTERS) {
            throw tooLong(faults, line);
        }
        return target.node();
    }

    private Scalar scalar(ScalarEvent event, boolean isInBrackets) {
        rejectTag(event.getTag());
        String text = event.getValue();
        size += text.length();
        if (isInBrackets
                && event.isPlain()
                && text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() > 0) {
            throw faults.at(
                    line,
                    Reason.BAD_USAGE,
                    "Inside [ ] or { }, a comma ends the value " + Words.quote(text) + ".",
                    QUOTE);
        }
        return new Scalar(text, event.isPlain(), line);
    }

    /** Were tags dropped, the condition {@code ! smoker} would be read as its opposite. */
    private void rejectTag(Optional<String> tag) {
        if (tag.isPresent()) {
            throw faults.at(
                    line, Reason.BAD_USAGE, "YAML takes a leading ! for a tag, and a study file has none.", QUOTE);
        }
    }

    private Node collection(CollectionStartEvent start, int depth) {
        rejectTag(start.getTag());
        if (depth > MOST_DEPTH) {
            throw faults.at(
                    line,
                    Reason.LIMIT_EXCEEDED,
                    "Values are nested over " + MOST_DEPTH + " deep.",
                    "Check the brackets and the indentation.");
        }
        int first = line;
        List<Node> nodes = new ArrayList<>();
        for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
            nodes.add(node(event, depth, start.isFlow()));
        }
        return start.getEventId() == Event.ID.SequenceStart ? new Sequence(nodes, first) : mapping(nodes, first);
    }

    private Mapping mapping(List<Node> keysAndValues, int first) {
        List<Member> members = new ArrayList<>();
        Map<String, Integer> lineOfKey = new HashMap<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            Node key = keysAndValues.get(i);
            if (!(key instanceof Scalar name)) {
                throw faults.at(key.line(), Reason.BAD_USAGE, "A key must be a name.", "Put it in quotes.");
            }
            Integer earlier = lineOfKey.putIfAbsent(name.text(), name.line());
            if (earlier == null) {
                members.add(new Member(name.text(), keysAndValues.get(i + 1), name.line()));
            } else {
                faults.add(
                        name.line(),
                        Reason.BAD_USAGE,
                        Words.quote(name.text()) + " was already given at line " + earlier + ".",
                        "Give it once, with a list if it has several values.");
            }
        }
        return new Mapping(members, first);
    }
}
