import { type ReactNode, useEffect, useMemo, useState } from "react";
import { type ExperimentDesign, TRIED_METHODS, type Trial } from "../../../analysis/experiment.ts";
import { sumOf } from "../../../core/collections.ts";
import { dotPlot, dotPlotHeight } from "../../../drawing/charts/dotPlot.ts";
import { experimentTask } from "../../../state/jobs/tasks.ts";
import { METHOD_NAMES, OBJECTIVE_MEASURES, rounded } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { NumberField, Select } from "../../shared/Fields.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { markDone, useProgress } from "../progress.ts";
import { Task } from "../Task.tsx";
import { Terms } from "../Terms.tsx";
import { meaningsOf } from "./methodMeanings.ts";

export function ExperimentLesson(): ReactNode {
  return (
    <>
      <details>
        <summary>The methods of lesson 6, in brief</summary>
        <Terms meanings={meaningsOf(TRIED_METHODS)} />
      </details>
      <Task
        id="random"
        title="Better than the best input?"
        text="The paper tests its methods on sets of four unrelated random trees, and so does this experiment. With nothing in common to find, a method does badly if it keeps groups that only one input has, as greedy does. Distances here are counted in the moves of lesson 2, so they need not match the paper's tables."
        goal="Run the experiment. The seed picks the random trees: the same seed, the same trees."
      >
        <Experiment kind="random" treeCount={4} />
      </Task>
      <Task
        id="noisy"
        title="Nearer the truth?"
        text="Near the inputs need not mean near the truth. Here a true tree is made up, and each input is a copy spoiled by a few random moves, the noise. Greedy adds groups for as long as any fits, so it invents some where a true node has three or more children. But cells divide in two, so their true tree is binary, with two children to a node. Then greedy is among the best, which is why the Consensus view offers it as the best guess."
        goal="Run it. Then make the true tree binary, run it again, and watch greedy."
      >
        <Experiment kind="noisy" treeCount={7} />
      </Task>
    </>
  );
}

type Setup = ExperimentDesign & { readonly setCount: number };

function Experiment({ kind, treeCount }: Pick<ExperimentDesign, "kind" | "treeCount">): ReactNode {
  const [setup, setSetup] = useState<Setup>({
    kind,
    shape: "mixed",
    leafCount: 10,
    treeCount,
    noise: 5,
    seed: 1,
    objective: "median",
    setCount: 20,
  });
  const [running, setRunning] = useState<Setup>();
  const {
    status,
    value: trials = [],
    job,
  } = useJob(useMemo(() => running && experimentTask(running, running.setCount), [running]));
  useEffect(() => {
    if (status !== "done" || !running) return;
    markDone(`${kind}-${running.shape}`);
    const { done } = useProgress.getState();
    if (kind === "random" || (done.includes("noisy-mixed") && done.includes("noisy-binary"))) markDone(kind);
  }, [status, kind, running]);
  const field = (
    label: string,
    name: "leafCount" | "treeCount" | "noise" | "seed" | "setCount",
    least: number,
    most: number,
  ): ReactNode => (
    <NumberField
      label={label}
      value={setup[name]}
      least={least}
      most={most}
      onChange={(value) => setSetup({ ...setup, [name]: value })}
    />
  );
  const rows = TRIED_METHODS.map((method) => {
    const dots = trials.map(({ results, baseline }) => ({ value: results[method] - baseline }));
    const detail = `better in ${dots.filter(({ value }) => value < 0).length} of ${dots.length}`;
    return { name: METHOD_NAMES[method], detail, dots };
  });
  const axis = {
    title: "moves; further left is better",
    baseline: kind === "random" ? "the best input" : "an average input",
  };

  return (
    <div className="panel toy experiment">
      <div className="toolbar">
        {kind === "noisy" && (
          <Select
            label="True tree"
            value={setup.shape}
            options={[
              ["mixed", "2 to 4 children"],
              ["binary", "Binary"],
            ]}
            onChange={(shape) => setSetup({ ...setup, shape })}
          />
        )}
        {field("Leaves", "leafCount", 4, 40)}
        {field("Trees", "treeCount", 3, 30)}
        {kind === "noisy" && field("Noise, moves", "noise", 1, 50)}
        {field("Sets", "setCount", 1, 200)}
        {field("Seed", "seed", 0, 99_999)}
        <Select
          label="Aim for"
          value={setup.objective}
          options={[
            ["median", "Median"],
            ["closest", "Closest"],
          ]}
          onChange={(objective) => setSetup({ ...setup, objective })}
        />
      </div>
      <div className="toolbar">
        <button type="button" className="primary" onClick={() => setRunning({ ...setup })}>
          Run
        </button>
        <JobBar job={job} />
      </div>
      {running && trials.length > 0 && (
        <>
          <Drawing
            className="trial-plot"
            label={rows.map(({ name, detail }) => `${name}: ${detail}`).join(". ")}
            exportAs={{
              name: kind === "random" ? "Random sets" : "Noisy copies",
              width: 640,
              height: dotPlotHeight(rows.length),
              title: `Consensus methods on ${kind === "random" ? "random sets of trees" : "noisy copies of a tree"}`,
              notes: [summaryOf(running, trials), "The bar is the mean."],
              key: { dot: "One set of trees" },
            }}
            draw={(size) => dotPlot(rows, axis, size).marks}
          />
          <p>{summaryOf(running, trials)} Each dot is a set; the bar is the mean.</p>
        </>
      )}
    </div>
  );
}

function summaryOf({ kind, objective }: Setup, trials: readonly Trial[]): string {
  const mean = (valueIn: (trial: Trial) => number): string => rounded(sumOf(trials.map(valueIn)) / trials.length, 2);
  const [refined, baseline] = [mean((trial) => trial.results.refined), mean((trial) => trial.baseline)];
  const over = `Over ${counted(trials.length, "set")}`;
  return kind === "random"
    ? `${over}, the refined consensus has a mean ${OBJECTIVE_MEASURES[objective]} of ${refined}, and the best input ${baseline}.`
    : `${over}, the refined consensus is on average ${refined} moves from the true tree, and an input ${baseline}.`;
}
