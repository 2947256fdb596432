package dev.fourfold.report.text;

import dev.fourfold.report.layout.Block;
import dev.fourfold.report.layout.Controls;
import dev.fourfold.report.layout.Grid;
import java.io.IOException;
import java.util.List;

/** Writes blocks for a terminal. Its own marks are ASCII, and no line is wider than 80 columns. */
public final class TextOutput {
    static final int WIDTH = 80;
    static final String INDENT = "  ";

    private final StringBuilder text = new StringBuilder();

    private TextOutput() {}

    /** Writes a document. */
    public static void write(List<Block> blocks, Appendable out) throws IOException {
        TextOutput output = new TextOutput();
        boolean runsOn = true;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (!runsOn) {
                output.line("");
            }
            output.block(block);
            runsOn = block instanceof Block.Heading || (block instanceof Block.Title && isFollowedByProse(blocks, i));
        }
        out.append(output.text);
    }

    private static boolean isFollowedByProse(List<Block> blocks, int i) {
        return i + 1 < blocks.size() && blocks.get(i + 1) instanceof Block.Paragraph;
    }

    private void block(Block block) {
        if (block instanceof Block.Title title) {
            paragraph("", title.text());
            line("=".repeat(Math.min(WIDTH, Wrapping.width(Controls.spellOut(title.text())))));
        } else if (block instanceof Block.Heading heading) {
            paragraph("", heading.text());
        } else if (block instanceof Block.Paragraph paragraph) {
            paragraph("", paragraph.text());
        } else if (block instanceof Block.Bullets bullets) {
            for (String item : bullets.items()) {
                paragraph(INDENT + "- ", item);
            }
        } else if (block instanceof Grid grid) {
            new TextTable(grid, this).draw();
            for (String footnote : grid.footnotes()) {
                paragraph(INDENT, footnote);
            }
        }
    }

    /** Writes text after a lead, with its later lines hanging under its first. */
    void paragraph(String lead, String words) {
        int indent = Wrapping.width(lead);
        String start = lead;
        for (String line : Wrapping.wrap(Controls.spellOut(words), WIDTH - indent)) {
            line(start + line);
            start = " ".repeat(indent);
        }
    }

    void line(String line) {
        text.append(line.stripTrailing()).append('\n');
    }
}
