import type { ComponentProps, ReactNode } from "react";

const ICONS = {
  play: "M5 3.2v9.6L13 8Z",
  pause: "M4.5 3.5h2v9h-2ZM9.5 3.5h2v9h-2Z",
  first: "M4 3.5v9M12 3.5 7.5 8l4.5 4.5",
  last: "M12 3.5v9M4 3.5 8.5 8 4 12.5",
  back: "M10 3.5 5.5 8l4.5 4.5",
  next: "m6 3.5 4.5 4.5L6 12.5",
  down: "m4 6 4 4 4-4",
  swap: "M2.5 5.5h11l-3-3M13.5 10.5h-11l3 3",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M3 2.5h10M3 13.5h10M8 5v6M6 6.5l2-2 2 2M6 9.5l2 2 2-2",
  find: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM10.5 10.5l3 3",
  fold: "M1.5 8h3l9-4.5v9L4.5 8",
  turn: "M7 2.5v3M3 13.5v-8h8V9M8.5 13.5V9h5v4.5",
  scale: "M2 5v6M14 5v6M2 8h12M6 6.5v3M10 6.5v3",
  present: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  close: "m4 4 8 8M12 4l-8 8",
  check: "m3 8.5 3.5 3.5L13 4.5",
  undo: "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9",
  help: "M5.5 5.8a2.5 2.5 0 1 1 3.7 2.2C8.4 8.4 8 9 8 9.8M8 12.5v.1",
};

export function Icon({ name }: { name: keyof typeof ICONS }): ReactNode {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface Props extends ComponentProps<"button"> {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  /** Unlike `disabled`, this keeps the focus on a button that has just run out of things to do. */
  readonly isSpent?: boolean;
}

export function IconButton({ icon, label, isSpent, onClick, className = "", ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`icon-button ${className}`}
      aria-label={label}
      title={label}
      aria-disabled={isSpent}
      onClick={isSpent ? undefined : onClick}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
