// Lets `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

if (Number.parseInt(process.versions.node, 10) < 26) {
  console.error(`Building SBM Explorer needs Node 26 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const locked = read("package-lock.json").packages;
const isInstalled = (name) => {
  const folder = `node_modules/${name}`;
  return existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === locked[folder].version;
};

if (!Object.keys(read("package.json").devDependencies).every(isInstalled)) {
  execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
}
