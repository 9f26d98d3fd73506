// Lets Node itself load src/. Vitest's own loader turns each use of an import into a lookup, which makes the engine's
// inner loops several times slower.
import { readFileSync } from "node:fs";
import { registerHooks } from "node:module";
import { fileURLToPath } from "node:url";
import { transformSync } from "rolldown/utils";

registerHooks({
  load(url, context, next) {
    if (!/\.tsx?$/.test(new URL(url).pathname)) return next(url, context);
    const path = fileURLToPath(url);
    const { code, map } = transformSync(path, readFileSync(path, "utf8"), { sourcemap: true });
    const sourceMap = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
    return { format: "module", source: `${code}\n${sourceMap}`, shortCircuit: true };
  },
});
