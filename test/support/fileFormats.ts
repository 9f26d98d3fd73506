// Mutation trees as other programs write them, with no code from src/formats.
import { shuffled } from "../../src/core/simulate/random.ts";
import { clonesNewick } from "./mutations.ts";

/** The nodes, parents first, each with its number, its parent and the mutations down to it. */
export function flatten(root) {
  const nodes = [{ ...root, id: 0, all: root.names }];
  for (const parent of nodes)
    for (const child of parent.children)
      nodes.push({ ...child, id: nodes.length, parent, all: [...parent.all, ...child.names] });
  return nodes;
}

const label = (node) => node.names.join(";");
const edgesOf = (tree, random) => shuffled(flatten(tree).slice(1), random);

/** As R, pandas or a spreadsheet might save it. `isOrdered` keeps the columns as they are. */
function table(header, rows, random, isOrdered = false) {
  const separator = [",", ";", "\t", " "][random(4)];
  const quotesAll = random(2) === 0;
  const columns = isOrdered ? [...header.keys()] : shuffled([...header.keys()], random);
  const hasRowNames = !isOrdered && random(2) === 0;
  const field = (value) => (quotesAll || String(value).includes(separator) ? `"${value}"` : value);
  const line = (fields, name) =>
    [...(hasRowNames && (name || separator !== " ") ? [name] : []), ...columns.map((column) => fields[column])]
      .map(field)
      .join(separator);
  const titles = isOrdered || random(2) ? header : header.map((title) => title.toUpperCase());
  const lines = [line(titles, ""), ...rows.map((row, rank) => line(row, `${rank + 1}`))];
  if (random(3) === 0) lines.splice(1 + random(rows.length), 0, separator.repeat(header.length - 1));
  if (random(3) === 0) lines.unshift("Trees of patient 7", "");
  return lines.join(["\n", "\r\n", "\r"][random(3)]);
}

const phyloClade = (node) => `<clade><name>${node.names[0]}</name>${node.children.map(phyloClade).join("\n")}</clade>`;
const numbered = ({ names, children }, keys) =>
  (children.length ? `(${children.map((child) => numbered(child, keys))})` : "") + (keys.indexOf(names[0]) + 1);

/** `plain` formats have one mutation to a node, and `single` ones one tree to a file. */
export const FILE_FORMATS = {
  Newick: { write: (trees) => trees.map((tree) => `${clonesNewick(tree)};`).join("\n") },
  NEXUS: {
    plain: true,
    write(trees) {
      const keys = flatten(trees[0]).map(label);
      const lines = trees.map((tree, rank) => `tree t${rank} = [&R] ${numbered(tree, keys)};`);
      return `#NEXUS\nbegin trees;\ntranslate ${keys.map((key, rank) => `${rank + 1} ${key}`).join(",\n")};\n${lines.join("\n")}\nend;`;
    },
  },
  "Graphviz with HTML labels and cell counts": {
    write: (trees, random) =>
      trees
        .map((tree) => {
          const nodes = flatten(tree).map(
            ({ id, names }) =>
              `${id}[label=<${names.map((name) => `<B>${name}</B><br/>`).join("")}>];\n${id} -> c${id} [dir=none]; c${id}[label="${random(99)} cells\\n5\\%"]`,
          );
          return `digraph G{\n${[...edgesOf(tree, random).map(({ id, parent }) => `${parent.id} -> ${id};`), ...nodes].join("\n")}\n}`;
        })
        .join("\n"),
  },
  "Graphviz with mutations on the edges": {
    write: (trees) =>
      trees
        .map(
          (tree) =>
            `digraph T { node [label=""]\n${flatten(tree)
              .map(({ id, parent, names }) => `${parent?.id ?? "top"} -> ${id} [label="${names.join("\\n")}"]`)
              .join("\n")}\n}`,
        )
        .join("\n"),
  },
  "edges under counts": {
    write: (trees, random) =>
      [
        `${trees.length} # how many`,
        ...trees.flatMap((tree) => [
          `${flatten(tree).length - 1} #edges`,
          ...edgesOf(tree, random).map((node) => `${label(node.parent)} ${label(node)}`),
        ]),
      ].join("\n"),
  },
  "edges under headings": {
    write: (trees, random) =>
      trees
        .flatMap((tree, rank) => [
          `# tree ${rank + 1}`,
          ...edgesOf(tree, random).map((node) => `${label(node.parent)}\t${label(node)}\t0.5`),
        ])
        .join("\n"),
  },
  "an edge table": {
    write: (trees, random) =>
      table(
        ["tree", "from", "to", "CCF"],
        trees.flatMap((tree, rank) =>
          edgesOf(tree, random).map((node) => [rank, label(node.parent), label(node), "0,5"]),
        ),
        random,
      ),
  },
  "a node table": {
    write: (trees, random) =>
      table(
        ["Tree_ID", "Node_ID", "Mutation_ID", "Parent_ID"],
        trees.flatMap((tree, rank) =>
          shuffled(flatten(tree), random).flatMap(({ id, parent, names }) =>
            names.map((name) => [rank, id, name, parent?.id ?? [id, -1, "NA"][random(3)]]),
          ),
        ),
        random,
      ),
  },
  "a tree to a row": {
    plain: true,
    write(trees, random) {
      const names = flatten(trees[0]).map(label);
      const parentsIn = (nodes) =>
        names.map((name) => nodes.find((node) => label(node) === name).parent?.names[0] ?? -1);
      return table(
        ["tree", "llh", ...names.map((name) => `pi_${name}`)],
        trees.map((tree, rank) => [rank, -1.5, ...parentsIn(flatten(tree))]),
        random,
        true,
      );
    },
  },
  "an adjacency matrix": {
    single: true,
    write([tree], random) {
      const nodes = shuffled(flatten(tree), random);
      return table(
        ["node", ...nodes.map(label)],
        nodes.map((row) => [label(row), ...nodes.map((column) => Number(column.parent === row))]),
        random,
        true,
      );
    },
  },
  "a conflict-free matrix": {
    single: true,
    write([tree], random) {
      const nodes = shuffled(flatten(tree), random);
      const names = shuffled(
        nodes.flatMap((node) => node.names),
        random,
      );
      return table(
        ["cellIDxmutID", ...names],
        nodes.map(({ id, all }) => [`cell${id}`, ...names.map((name) => Number(all.includes(name)))]),
        random,
        true,
      );
    },
  },
  "parent vectors": {
    plain: true,
    single: true,
    /** Its nodes have numbers, not names. */
    rename: (tree) => new Map(flatten(tree).map((node) => [label(node), String(node.id)])),
    write: ([tree]) =>
      `${flatten(tree)
        .map(({ parent }) => parent?.id ?? -1)
        .join(" ")}\n`,
  },
  phyloXML: {
    plain: true,
    write: (trees) =>
      `<?xml version="1.0"?>\n<phyloxml>${trees.map((tree) => `<phylogeny rooted="true">${phyloClade(tree)}</phylogeny>`).join("\n")}</phyloxml>`,
  },
  NeXML: {
    plain: true,
    write(trees, random) {
      const bodies = trees.map((tree) => [
        ...flatten(tree).map((node) => `<node id="n${node.id}" label="${label(node)}"/>`),
        ...edgesOf(tree, random).map(({ id, parent }) => `<edge source="n${parent.id}" target="n${id}"/>`),
      ]);
      return `<nex:nexml xmlns:nex="n">\n<trees>${bodies.map((body) => `<tree>${body.join("\n")}</tree>`).join("")}</trees></nex:nexml>`;
    },
  },
};
