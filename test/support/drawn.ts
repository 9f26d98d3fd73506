/** The tree that a figure shows, as nested lists from top to bottom, worked out from its lines and labels alone. */
export const drawnTree = (figure) => treeInSvg(figure.locator("svg.picture"));

export async function treeInSvg(picture) {
  const drawn = await picture.evaluate((svg) => ({
    lines: [...svg.querySelectorAll(".edges")].map((path) => path.getAttribute("d")).join(""),
    labels: [...svg.querySelectorAll(".label")].map((text) => ({
      text: text.firstChild.data,
      x: Number(text.getAttribute("x")),
      y: Number(text.getAttribute("y")) - 0.36 * text.getAttribute("font-size"),
    })),
  }));
  // With the root on top the labels are level, and the picture is read as its mirror image in the diagonal.
  const isRootOnTop = drawn.labels.every(({ y }) => y === drawn.labels[0].y);
  const lines = isRootOnTop
    ? drawn.lines.replace(/M([\d.-]+),([\d.-]+)([HV])/g, (_, x, y, axis) => `M${y},${x}${axis === "H" ? "V" : "H"}`)
    : drawn.lines;
  const labels = drawn.labels.map(({ text, x, y }) => ({ text, y: isRootOnTop ? x : y }));
  const segments = (direction) =>
    [...lines.matchAll(new RegExp(`M([\\d.-]+),([\\d.-]+)${direction}([\\d.-]+)`, "g"))].map((match) =>
      match.slice(1).map(Number),
    );
  const [uprights, levels] = [segments("V"), segments("H")];
  // A node is a point. Its children are at the far ends of the level lines that its uprights lead to.
  const nodeAt = (x, y) => {
    const children = uprights
      .filter((line) => line[0] === x && line[1] === y)
      .map((line) => levels.find((level) => level[0] === x && level[1] === line[2]));
    if (children.length === 0) return labels.find((label) => Math.abs(label.y - y) < 0.1)?.text;
    return children.sort((a, b) => a[1] - b[1]).map((level) => nodeAt(level[2], level[1]));
  };
  const [stub] = levels.sort((a, b) => a[0] - b[0]);
  return nodeAt(stub[2], stub[1]);
}

export const drawnLabels = (figure) => figure.locator(".label").allTextContents();
