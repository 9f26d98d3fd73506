import type { ReactNode } from "react";
import type { Fit, MutationMatrix } from "../../../core/simulate/treeFit.ts";
import { MUTATIONS } from "./material.ts";

const READING_NAMES = { "1": "seen", "0": "not seen", "?": "no reading" };

interface Props {
  readonly matrix: MutationMatrix;
  readonly cells: readonly string[];
  /** The readings to mark as errors. */
  readonly misread?: Fit["misread"];
  /** Makes each reading a button. */
  onChange?(mutation: number, cell: number): void;
}

export function MatrixTable({ matrix, cells, misread, onChange }: Props): ReactNode {
  const entry = (mutation: number, cell: number): ReactNode => {
    const reading = matrix[mutation][cell];
    const isError = misread?.[mutation].includes(cell);
    return onChange ? (
      <button
        type="button"
        className={reading === "1" ? "reading primary" : "reading"}
        aria-label={`${MUTATIONS[mutation]} in cell ${cells[cell]}: ${reading}, ${READING_NAMES[reading]}`}
        onClick={() => onChange(mutation, cell)}
      >
        {reading}
      </button>
    ) : (
      <span className={isError ? "reading is-error" : "reading"} data-reading={reading}>
        {reading}
        {isError && <span className="unseen">, an error</span>}
      </span>
    );
  };
  return (
    <table className="readings" aria-label="Mutations by cell">
      <thead>
        <tr>
          <td />
          {cells.map((cell) => (
            <th key={cell}>{cell}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {MUTATIONS.slice(0, matrix.length).map((name, mutation) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {cells.map((cellName, cell) => (
              <td key={cellName}>{entry(mutation, cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
