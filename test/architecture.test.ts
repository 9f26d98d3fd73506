import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { expect, test } from "vitest";

const MAY_IMPORT = {
  core: [],
  wording: ["core"],
  formats: ["wording", "core"],
  analysis: ["formats", "wording", "core"],
  drawing: ["analysis", "wording", "core"],
  worker: ["analysis", "formats", "wording", "core"],
  state: ["worker", "analysis", "formats", "wording", "core"],
  ui: ["state", "worker", "drawing", "analysis", "formats", "wording", "core"],
  library: ["state", "drawing", "analysis", "formats", "wording", "core"],
  cli: ["library", "analysis", "formats", "wording", "core"],
  "index.ts": ["library", "analysis", "formats", "wording", "core"],
  offline: [],
};

const files = readdirSync("src", { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => {
    const text = readFileSync(join("src", name), "utf8");
    const imports = [...text.matchAll(/(?:from |import |import\(|new URL\()"([^"]+)"/g)].map(([, target]) => target);
    const own = imports
      .filter((target) => target.startsWith(".") && !target.endsWith("/package.json"))
      .map((target) => normalize(join(dirname(name), target)));
    return {
      name,
      layer: name.split(sep)[0],
      text,
      own,
      packages: imports.filter((target) => !target.startsWith(".")),
    };
  });

test("imports point one way", () => {
  const wrong = files.flatMap(({ name, layer, own }) =>
    own
      .filter((target) => ![layer, ...MAY_IMPORT[layer]].includes(target.split(sep)[0]))
      .map((target) => `${name} → ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("the engine, the readers, the analysis and the drawing know nothing of the DOM, React, Node or the clock", () => {
  const pure = files.filter(({ layer }) => ["core", "wording", "formats", "analysis", "drawing"].includes(layer));
  expect(
    pure
      .flatMap(({ packages }) => packages)
      .filter((name) => !/^(munkres|papaparse|saxes|fflate|lzma1|d3-(hierarchy|ease|scale))$/.test(name)),
  ).toEqual([]);
  expect(
    pure
      .filter(({ text }) => /\b(document|window|process|performance|Date)\.\w|Math\.random|setTimeout/.test(text))
      .map(({ name }) => name),
  ).toEqual([]);
});

test("the readers know nothing of what is done with the tables beside the trees", () => {
  const imported = (folder) => files.flatMap(({ name, own }) => (name.includes(`formats${sep}${folder}`) ? own : []));
  expect(imported("readers").filter((target) => /companions|pipelines/.test(target))).toEqual([]);
  expect(imported("companions").filter((target) => /readers.(?!common)/.test(target))).toEqual([]);
});

test("every file is used", () => {
  const used = new Set(
    ["index.ts", "ui/main.tsx", "cli/main.ts", "cli/helper.ts", "offline/serviceWorker.ts"]
      .map(normalize)
      .concat(files.flatMap(({ own }) => own)),
  );
  expect(files.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});

test("no file imports itself, by any way round", () => {
  // Files that import nothing left are taken away, and so are those that nothing left imports. Circles remain.
  let left = files;
  for (let count = 0; count !== left.length;) {
    count = left.length;
    const [names, imported] = [left.map(({ name }) => name), left.flatMap(({ own }) => own)].map((all) => new Set(all));
    left = left.filter(({ name, own }) => imported.has(name) && own.some((target) => names.has(target)));
  }
  expect(left.map(({ name }) => name)).toEqual([]);
});

test("every export is used by another file, or by a test", () => {
  const users = ["src", "test", "scripts"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => {
        const text = readFileSync(join(folder, name), "utf8");
        const targets = [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) =>
          join(folder, dirname(name), target),
        );
        return { targets, words: new Set(text.match(/\w+/g)) };
      }),
  );
  const unused = files
    .filter(({ name }) => name !== "index.ts")
    .flatMap(({ name, text }) =>
      [...text.matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm)]
        .filter(
          ([, word]) => !users.some(({ targets, words }) => words.has(word) && targets.includes(join("src", name))),
        )
        .map(([, word]) => `${name} ${word}`),
    );
  expect(unused).toEqual([]);
});
