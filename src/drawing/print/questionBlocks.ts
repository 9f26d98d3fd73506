import { groupBy, sumOf } from "../../core/collections.ts";
import type { WrittenQuestion } from "../../wording/describeQuestions.ts";
import { counted } from "../../wording/words.ts";
import { boxPath, type Figure, filled, PRINT_FONT, placed, written } from "../marks.ts";
import { BOLD, flowed, gap, MUTED, paragraph, stacked } from "./plate.ts";

const COLUMN = 390;
const COLUMN_GAP = 32;
const BAR = 56;
const SHARE_WIDTH = 44;
/** The later ones account for little. */
const MOST_QUESTIONS = 24;
const MOST_ANSWERS = 4;
/** Under a wider tree, the questions stand in a row. */
const WIDEST_BESIDE = 900;
const LEAST_HEIGHT = 560;

/** A tree with its open questions beside it, or under it. */
export function withQuestions(
  tree: Figure,
  questions: readonly WrittenQuestion[],
  inWords: (share: number) => string,
  isWeighted = false,
): Figure {
  if (questions.length === 0) return tree;
  const blocks = questions.slice(0, MOST_QUESTIONS).map((question) => questionBlock(question, inWords));
  const more = questions.length - blocks.length;
  if (more > 0) blocks.push(paragraph(`And ${counted(more, "lesser question")}.`, COLUMN, PRINT_FONT, MUTED));
  const total = sumOf(blocks.map(({ height }) => height));
  const isBeside = tree.width <= WIDEST_BESIDE;
  const count = isBeside
    ? Math.min(3, Math.ceil(total / Math.max(1.2 * tree.height, LEAST_HEIGHT)))
    : Math.floor(tree.width / (COLUMN + COLUMN_GAP));
  let filledHeight = 0;
  const columns = groupBy(blocks, ({ height }) => {
    filledHeight += height;
    return Math.floor((count * (filledHeight - height / 2)) / total);
  });
  const list = stacked([
    paragraph("Open questions", COLUMN, 14, BOLD),
    paragraph(`Each answer has its share of the trees${isWeighted ? "' weight" : ""}.`, COLUMN, PRINT_FONT, MUTED),
    gap(10),
    flowed([...columns.values()].map(stacked), Number.POSITIVE_INFINITY, COLUMN_GAP),
  ]);
  return flowed([tree, list], isBeside ? Number.POSITIVE_INFINITY : 0, COLUMN_GAP, 16);
}

function questionBlock({ text, answers }: WrittenQuestion, inWords: (share: number) => string): Figure {
  const shown = answers.slice(0, answers.length > MOST_ANSWERS ? MOST_ANSWERS - 1 : MOST_ANSWERS);
  const indent = BAR + SHARE_WIDTH + 8;
  const rows = shown.map((answer) => {
    const words = paragraph(answer.text, COLUMN - indent);
    const marks = [
      filled("track", boxPath(0, 4.5, BAR, 8), "wash"),
      filled("share", boxPath(0, 4.5, BAR * answer.share, 8), "plain"),
      written("percent", inWords(answer.share), BAR + SHARE_WIDTH, 8.4, PRINT_FONT, {
        "text-anchor": "end",
      }),
      ...placed(words.marks, "", indent, 0),
    ];
    return { marks, width: indent + words.width, height: words.height + 2 };
  });
  const more = answers.length - shown.length;
  return stacked([
    paragraph(text, COLUMN, PRINT_FONT, BOLD),
    gap(2),
    ...rows,
    paragraph(more > 0 ? `and ${counted(more, "more answer")}` : "", COLUMN, 11, MUTED),
    gap(12),
  ]);
}
